from django.urls import URLPattern

app_name = "worksheet"
urlpatterns: list[URLPattern] = []

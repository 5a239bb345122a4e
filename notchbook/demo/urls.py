from django.urls import path

from notchbook.demo.views import switch

app_name = "demo"
urlpatterns = [path("switch/", switch, name="switch")]

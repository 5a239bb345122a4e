from django.urls import path

from ratings.scenarios.page import views

app_name = "scenarios"
ALL = "ratings/<int:rating_id>/scenarios/"
ONE = ALL + "<int:number>/"
urlpatterns = [
    path(ALL, views.all_scenarios, name="all"),
    path(ALL + "add/", views.add, name="add"),
    path(ONE, views.one, name="one"),
    path(ONE + "save/", views.save, name="save"),
    path(ONE + "shock/", views.shock, name="shock"),
    path(ONE + "remove/", views.remove, name="remove"),
    path(ONE + "fill-forecast/", views.fill_forecast, name="fill_forecast"),
    path(ONE + "reverse/", views.reverse_question, name="reverse"),
]

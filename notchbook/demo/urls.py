from django.urls import path

from notchbook.demo.tour import views as tour
from notchbook.demo.views import switch

app_name = "demo"
urlpatterns = [
    path("switch/", switch, name="switch"),
    path("tour/", tour.go_on, name="tour"),
    path("tour/bar/", tour.bar, name="bar"),
    path("tour/annual-report.pdf", tour.filing, name="filing"),
]

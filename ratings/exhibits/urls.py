from django.urls import path

from ratings.exhibits.page import views
from ratings.exhibits.peers import views as peers

app_name = "exhibits"
TEXT = "ratings/<int:rating_id>/text/"
urlpatterns = [
    path(TEXT + "live/", views.live, name="live"),
    path(TEXT + "figures/", views.figures, name="figures"),
    path(TEXT + "exhibits/", views.exhibits, name="exhibits"),
    path(TEXT + "draft/", views.draft, name="draft"),
    path(TEXT + "peers/", peers.peers, name="peers"),
]

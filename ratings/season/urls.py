from django.urls import path

from ratings.season.board import order_views
from ratings.season.board import views as board
from ratings.season.vendor_files import views as vendor_files

# The board itself is "ratings:due".
app_name = "season"
urlpatterns = [
    path("surveillance/export.xlsx", board.export, name="export"),
    path("surveillance/assign/", order_views.assign, name="assign"),
    path("surveillance/orders/<int:job_id>/", order_views.order, name="order"),
    path("surveillance/statements/", vendor_files.deliveries, name="deliveries"),
    path("surveillance/statements/<int:pk>/", vendor_files.delivery, name="delivery"),
    path("ratings/<int:rating_id>/worksheet/import/offered/", vendor_files.take_offer, name="take_offer"),
]

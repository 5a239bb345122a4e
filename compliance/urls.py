from django.urls import path

from compliance.disclosure import views as disclosure
from compliance.disclosure.site import views as site
from compliance.exceptions import views as exceptions
from compliance.independence import views as independence
from compliance.packs import views as packs
from compliance.readable_copies.views import readable_copy
from compliance.register import authenticity_views
from compliance.register import views as register
from compliance.statistics import views as statistics
from compliance.trail import views as trail
from compliance.verification import views as verification

app_name = "compliance"
urlpatterns = [
    path("compliance/", register.register, name="register"),
    path("compliance/register.xlsx", register.register, {"export": "xlsx"}, name="register_xlsx"),
    path("compliance/register.csv", register.register, {"export": "csv"}, name="register_csv"),
    path("compliance/reports.zip", register.reports_zip, name="reports_zip"),
    path("compliance/exceptions/", exceptions.exceptions, name="exceptions"),
    path("compliance/exceptions/<slug:name>/<int:row_id>/", exceptions.close, name="close_exception"),
    path("compliance/independence/", independence.independence, name="independence"),
    path("compliance/independence/rotation/", independence.rotation, name="rotation"),
    path("compliance/independence.xlsx", independence.yearly_report, name="independence_xlsx"),
    path("compliance/independence/conflicts/<int:pk>/lift/", independence.lift, name="lift_conflict"),
    path("compliance/independence/bars/new/", independence.bar, name="bar"),
    path("compliance/independence/bars/<int:pk>/lift/", independence.unbar, name="unbar"),
    path("compliance/independence/leavers/new/", independence.departure, name="record_departure"),
    path("issuers/<int:pk>/link/", independence.link, name="link_records"),
    path("ratings/<int:rating_id>/consent/", independence.consent, name="consent"),
    path("compliance/statistics/", statistics.statistics, name="statistics"),
    path("compliance/statistics.xlsx", statistics.statistics, {"export": True}, name="statistics_xlsx"),
    path("compliance/publishing/", disclosure.publishing, name="publishing"),
    path("compliance/publishing/many/", disclosure.rule_on_many, name="publishing_many"),
    path("compliance/publishing/issuers/<int:pk>/", disclosure.rule_on_issuer, name="publishing_issuer"),
    path("compliance/publishing/site/", site.site, name="site"),
    path("compliance/publishing/site.zip", site.site_zip, name="site_zip"),
    path("compliance/check-report/", authenticity_views.check_report, name="check_report"),
    path("compliance/trail/", trail.trail, name="trail"),
    path("compliance/verify/", verification.verify, name="verify"),
    path("reports/<int:report_id>/readable-copy.pdf", readable_copy, name="readable_copy"),
    path("ratings/<int:rating_id>/trail/", trail.rating_trail, name="rating_trail"),
    path("ratings/<int:rating_id>/pack.zip", packs.pack, name="pack"),
    path("ratings/<int:rating_id>/back-test/", exceptions.back_test, name="back_test"),
    path(
        "ratings/<int:rating_id>/override-review/<int:decision_id>/",
        exceptions.override_review,
        name="override_review",
    ),
]

from django.urls import path

from reports.compliance.readable_copies.views import readable_copy
from reports.compliance.views import (
    authenticity,
    exceptions,
    packs,
    register,
    statistics,
    trail,
    verification,
)

app_name = "compliance"
urlpatterns = [
    path("compliance/", register.register, name="register"),
    path("compliance/register.xlsx", register.register, {"export": "xlsx"}, name="register_xlsx"),
    path("compliance/register.csv", register.register, {"export": "csv"}, name="register_csv"),
    path("compliance/reports.zip", register.reports_zip, name="reports_zip"),
    path("compliance/exceptions/", exceptions.exceptions, name="exceptions"),
    path("compliance/statistics/", statistics.statistics, name="statistics"),
    path("compliance/statistics.xlsx", statistics.statistics, {"export": True}, name="statistics_xlsx"),
    path("compliance/check-report/", authenticity.check_report, name="check_report"),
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

from django.urls import include, path

from notchbook.api.reference import reference

urlpatterns = [
    path("", include("accounts.urls")),
    path("", include("ratings.urls")),
    path("", include("ratings.book.urls")),
    path("", include("ratings.worksheet.urls")),
    path("", include("ratings.scenarios.urls")),
    path("", include("ratings.statements.urls")),
    path("", include("ratings.season.urls")),
    path("", include("ratings.write_up.urls")),
    path("", include("ratings.exhibits.urls")),
    path("", include("committee.urls")),
    path("", include("reports.urls")),
    path("methodologies/", include("methodologies.urls")),
    path("", include("compliance.urls")),
    path("api/", include(([path("", reference, name="page")], "api_reference"))),
    path("", include("compliance.model_tests.pages.urls")),
    path("demo/", include("notchbook.demo.urls")),
]

handler400 = "core.web.errors.bad_request"
handler403 = "core.web.errors.forbidden"
handler404 = "core.web.errors.not_found"
handler500 = "core.web.errors.server_error"

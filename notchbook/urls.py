from django.urls import include, path

urlpatterns = [
    path("", include("accounts.urls")),
    path("", include("ratings.urls")),
    path("", include("ratings.worksheet.urls")),
    path("", include("ratings.importing.urls")),
    path("", include("committee.urls")),
    path("", include("reports.urls")),
    path("methodologies/", include("methodologies.urls")),
    path("", include("reports.compliance.urls")),
    path("demo/", include("notchbook.demo.urls")),
]

handler400 = "accounts.views.errors.bad_request"
handler403 = "accounts.views.errors.forbidden"
handler404 = "accounts.views.errors.not_found"
handler500 = "accounts.views.errors.server_error"

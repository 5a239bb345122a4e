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

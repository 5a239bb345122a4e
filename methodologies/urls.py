from django.urls import path

from methodologies.drafts import views as drafts
from methodologies.impact import views as impact
from methodologies.versions import approval_views
from methodologies.versions import views as pages

app_name = "methodologies"
urlpatterns = [
    path("", pages.methodologies, name="list"),
    path("upload/", drafts.upload, name="upload"),
    path("<int:pk>/", pages.version, name="version"),
    path("<int:pk>/changes/", pages.changes, name="changes"),
    path("<int:pk>/download/", pages.download_source, name="download"),
    path("<int:pk>/copy/", drafts.copy, name="copy"),
    path("<int:pk>/edit/<slug:section>/", drafts.edit, name="edit"),
    path("<int:pk>/edit/<slug:section>/<slug:name>/", drafts.edit, name="edit"),
    path("<int:pk>/replace/", drafts.replace, name="replace"),
    path("<int:pk>/examples/", drafts.examples, name="examples"),
    path("<int:pk>/discard/", drafts.discard, name="discard"),
    path("<int:pk>/impact/", impact.impact, name="impact"),
    path("<int:pk>/impact/start/", impact.start, name="start_impact"),
    path("<int:pk>/impact/progress/", impact.progress, name="impact_progress"),
    path("<int:pk>/impact/export/", impact.export, name="export_impact"),
    path("<int:pk>/approval/", approval_views.approval, name="approval"),
    path("<int:pk>/retire/", approval_views.retire, name="retire"),
]

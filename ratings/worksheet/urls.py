from django.urls import path

from ratings.worksheet.views import captions, editing, new_version, regions, revisions, what_if

app_name = "worksheet"
RATING = "ratings/<int:rating_id>/"
urlpatterns = [
    path(RATING + "worksheet/", editing.edit, name="edit"),
    path(RATING + "worksheet/save/", editing.save, name="save"),
    path(RATING + "worksheet/undo/", editing.undo, name="undo"),
    path(RATING + "worksheet/captions/", captions.captions, name="captions"),
    path(RATING + "worksheet/submit/", editing.submit, name="submit"),
    path(RATING + "worksheet/new-version/", new_version.offer, name="new_version"),
    path(RATING + "worksheet/keep-regions/", regions.keep, name="keep_regions"),
    path(RATING + "what-if/", what_if.what_if, name="what_if"),
    path(RATING + "what-if/steps/", what_if.steps, name="steps"),
    path(RATING + "what-if/keep/", what_if.keep, name="keep_what_if"),
    path(RATING + "what-if/remove/", what_if.remove, name="remove_what_if"),
    path(RATING + "revision/", revisions.revision, name="revision"),
    path(RATING + "case/", revisions.export_case, name="export_case"),
    path("regions/", regions.regions, name="regions"),
]

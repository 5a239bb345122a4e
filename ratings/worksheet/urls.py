from django.urls import path

from ratings.regions import views as regions
from ratings.revisions import views as revisions
from ratings.scenarios import views as what_if
from ratings.worksheet.analysis import views as analysis
from ratings.worksheet.grid import paste_views
from ratings.worksheet.page import new_version_views
from ratings.worksheet.page import views as editing

app_name = "worksheet"
RATING = "ratings/<int:rating_id>/"
urlpatterns = [
    path(RATING + "worksheet/", editing.edit, name="edit"),
    path(RATING + "worksheet/save/", editing.save, name="save"),
    path(RATING + "worksheet/undo/", editing.undo, name="undo"),
    path(RATING + "worksheet/captions/", paste_views.captions, name="captions"),
    path(RATING + "worksheet/ratios/", analysis.ratios, name="ratios"),
    path(RATING + "worksheet/submit/", editing.submit, name="submit"),
    path(RATING + "worksheet/new-version/", new_version_views.offer, name="new_version"),
    path(RATING + "worksheet/keep-regions/", regions.keep, name="keep_regions"),
    path(RATING + "what-if/", what_if.what_if, name="what_if"),
    path(RATING + "what-if/steps/", what_if.steps, name="steps"),
    path(RATING + "what-if/keep/", what_if.keep, name="keep_what_if"),
    path(RATING + "what-if/remove/", what_if.remove, name="remove_what_if"),
    path(RATING + "revision/", revisions.revision, name="revision"),
    path(RATING + "statements/", analysis.statements, name="statements"),
    path(RATING + "case/", revisions.export_case, name="export_case"),
    path("regions/", regions.regions, name="regions"),
]

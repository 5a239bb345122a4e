from django.urls import path

from ratings.assignments import list_views, start_views
from ratings.assignments import views as overview
from ratings.bonds import views as bonds
from ratings.history import views as history
from ratings.history import voiding_views
from ratings.issuers import views as issuers
from ratings.papers import checklist_views
from ratings.papers import views as papers
from ratings.scenarios import headroom_views
from ratings.season.board import views as board
from ratings.stress import views as stress
from ratings.support import views as support
from ratings.team import views as people

app_name = "ratings"
urlpatterns = [
    path("ratings/", list_views.ratings, name="list"),
    path("ratings/start/", start_views.start, name="start"),
    path("ratings/<int:rating_id>/", overview.overview, name="rating"),
    path("ratings/<int:rating_id>/bonds/", overview.bonds, name="choose_bonds"),
    path("ratings/<int:rating_id>/files/", papers.attach, name="attach"),
    path("ratings/<int:rating_id>/papers/", papers.papers, name="papers"),
    path("ratings/<int:rating_id>/papers/categories/", papers.recategorise, name="recategorise"),
    path("ratings/<int:rating_id>/papers/<int:source_id>/strike-out/", papers.strike, name="strike_out"),
    path("ratings/<int:rating_id>/papers/waive/<slug:key>/", papers.waive, name="waive"),
    path("ratings/<int:rating_id>/files/<int:source_id>/", overview.source_file, name="source_file"),
    path("ratings/<int:rating_id>/discontinue/", overview.discontinue, name="discontinue"),
    path("ratings/<int:rating_id>/people/", people.people, name="people"),
    path("ratings/<int:rating_id>/declare/", people.declare, name="declare"),
    path("ratings/<int:rating_id>/headroom/", headroom_views.headroom, name="headroom"),
    path("ratings/<int:rating_id>/supporters/retake/", support.retake, name="retake_supporters"),
    path("stress-tests/", stress.tests, name="stress_tests"),
    path("stress-tests/jobs/<int:job_id>/", stress.progress, name="stress_progress"),
    path("stress-tests/<int:pk>/", stress.result, name="stress_test"),
    path("stress-tests/<int:pk>/export/", stress.export, name="export_stress_test"),
    path("checklist/", checklist_views.checklist, name="checklist"),
    path("surveillance/", board.board, name="due"),
    path("issuers/", list_views.issuers, name="issuers"),
    path("issuers/new/", issuers.create, name="new_issuer"),
    path("issuers/names/", issuers.names, name="issuer_names"),
    path("issuers/<int:pk>/", issuers.issuer, name="issuer"),
    path("issuers/<int:pk>/edit/", issuers.edit, name="edit_issuer"),
    path("issuers/<int:pk>/conflict/", people.issuer_conflict, name="issuer_conflict"),
    path("issuers/<int:pk>/bonds/new/", issuers.bond, name="new_bond"),
    path("issuers/<int:pk>/bonds/<int:bond_id>/", issuers.bond, name="edit_bond"),
    path("issuers/<int:pk>/earlier-rating/", history.earlier_rating, name="earlier_rating"),
    path("issuers/<int:pk>/suspend/", history.suspend, name="suspend"),
    path("issuers/<int:pk>/withdraw/", history.withdraw, name="withdraw"),
    path("issuers/<int:pk>/default/", history.default, name="default"),
    path("issuers/<int:pk>/team/", issuers.usual_team, name="usual_team"),
    path("issuers/history/<int:event_id>/void/", voiding_views.entry, name="void_entry"),
    path("issuers/history/<int:event_id>/attach/", history.attach_report, name="attach_report"),
    path("issuers/history/reports/<int:report_id>/", history.earlier_report, name="earlier_report"),
    path("issuers/history/reports/<int:report_id>/void/", voiding_views.report, name="void_report"),
    path("issuers/bonds/<int:bond_id>/", bonds.bond, name="bond"),
    *(
        path(f"issuers/bonds/<int:bond_id>/{kind}/", bonds.enter, {"kind": kind}, f"bond_{kind}")
        for kind in bonds.ENTRIES
    ),
    path("issuers/bonds/entries/<int:event_id>/void/", bonds.void, name="void_bond_entry"),
]

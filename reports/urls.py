from django.urls import include, path

from reports.committee_paper.views import committee_paper
from reports.drafting import preview_views
from reports.drafting import views as page
from reports.issuing import download_views
from reports.issuing import views as approval
from reports.signing.views import certificate_page

of_a_rating = [
    path("report/", page.report_page, name="report"),
    path("report/preview/", preview_views.start, name="preview"),
    path("report/preview/state/", preview_views.state, name="preview_state"),
    path("report/preview.pdf", preview_views.pdf, name="preview_pdf"),
    path("report/approve/", approval.approve, name="approve"),
    path("report/return/", approval.send_back, name="return"),
    path("report/progress/", approval.progress, name="progress"),
    path("report/retry/", approval.retry, name="retry"),
    path("report/take-over/", approval.take_over, name="take_over"),
    path("report/drop-correction/", approval.drop_correction, name="drop_correction"),
    path("committee-paper.pdf", committee_paper, name="committee_paper"),
    path("minutes.pdf", download_views.minutes, name="minutes_pdf"),
]

app_name = "reports"
urlpatterns = [
    path("ratings/<int:rating_id>/", include(of_a_rating)),
    path("meetings/<int:pk>/minutes.pdf", download_views.meeting_minutes, name="meeting_minutes_pdf"),
    path("reports/<int:report_id>/download/", download_views.report, name="download"),
    path("reports/<int:report_id>/correct/", approval.correct, name="correct"),
    path("agency/certificate/", certificate_page, name="certificate"),
]

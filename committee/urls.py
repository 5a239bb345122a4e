from django.urls import path

from committee.appeals import views as feedback
from committee.meetings import minutes_views, schedule_views
from committee.meetings import views as meetings
from committee.reviews import views as reviews
from committee.voting import views as decide

app_name = "committee"
urlpatterns = [
    path("meetings/", schedule_views.meeting_list, name="meetings"),
    path("meetings/new/", schedule_views.schedule, name="schedule"),
    path("meetings/<int:pk>/", meetings.meeting, name="meeting"),
    path("meetings/<int:pk>/agenda/", meetings.agenda, name="agenda"),
    path("meetings/<int:pk>/minutes/", minutes_views.whole_minutes, name="meeting_minutes"),
    path("ratings/<int:rating_id>/reviews/", reviews.reviews, name="reviews"),
    path("ratings/<int:rating_id>/committee/", decide.decide, name="decide"),
    path("ratings/<int:rating_id>/committee/progress/", decide.progress, name="progress"),
    path("ratings/<int:rating_id>/committee/preview/", decide.preview, name="preview"),
    path("ratings/<int:rating_id>/committee/minutes/", minutes_views.minutes, name="minutes"),
    path("ratings/<int:rating_id>/feedback/", feedback.feedback, name="feedback"),
]

from django.urls import path

from ratings.comments import views as comments
from ratings.write_up.page import editing, outline_views, picture_views, reading, version_views
from ratings.write_up.word.exporting import views as word_export
from ratings.write_up.word.importing import views as word_import

app_name = "write_up"
TEXT = "ratings/<int:rating_id>/text/"
urlpatterns = [
    path(TEXT, editing.edit, name="edit"),
    path(TEXT + "chapters/", outline_views.arrange, name="arrange"),
    path(TEXT + "chapters/<slug:key>/", editing.edit, name="chapter"),
    path(TEXT + "chapters/<slug:key>/versions/", version_views.versions, name="versions"),
    path(TEXT + "state/", editing.state, name="state"),
    path(TEXT + "save/", editing.save, name="save"),
    path(TEXT + "confirm/", editing.confirm, name="confirm"),
    path(TEXT + "chart/", editing.chart, name="chart"),
    path(TEXT + "pictures/", picture_views.upload, name="upload_picture"),
    path(TEXT + "pictures/<slug:sha256>/", picture_views.picture, name="picture"),
    path(TEXT + "read/", reading.read, name="read"),
    path(TEXT + "word/import/", word_import.import_file, name="word_import"),
    path(TEXT + "word/paste/", word_import.paste, name="word_paste"),
    path(TEXT + "word/export/", word_export.export, name="word_export"),
    path(TEXT + "comments/", comments.comment, name="comment"),
    path(TEXT + "comments/<int:comment_id>/", comments.answer, name="answer"),
    path("outlines/", outline_views.outline, name="outlines"),
    path("outlines/<slug:kind>/", outline_views.outline, name="outline"),
]

from django.urls import path

from ratings.statements.uploads import caption_views
from ratings.statements.uploads import views as importing
from ratings.statements.viewer import views as viewer
from ratings.statements.workbooks import views as downloads

app_name = "importing"
RATING = "ratings/<int:rating_id>/worksheet/"
urlpatterns = [
    path(RATING + "import/", importing.preview, name="preview"),
    path(RATING + "import/upload/", importing.upload, name="upload"),
    path(RATING + "import/decide/", importing.decide, name="decide"),
    path(RATING + "import/files/<int:file_id>/pages/<int:number>/", viewer.waiting_page, name="waiting_page"),
    path("ratings/<int:rating_id>/files/<int:source_id>/pages/<int:number>/", viewer.page, name="page"),
    path(RATING + "template.xlsx", downloads.template, name="template"),
    path(RATING + "export.xlsx", downloads.export, name="export"),
    path("templates/<int:version_id>.xlsx", downloads.version_template, name="version_template"),
    path("captions/", caption_views.captions, name="captions"),
    path("captions/<int:caption_id>/forget/", caption_views.forget, name="forget"),
]

from django.urls import path

from ratings.importing.views import captions, downloads, importing

app_name = "importing"
RATING = "ratings/<int:rating_id>/worksheet/"
urlpatterns = [
    path(RATING + "import/", importing.preview, name="preview"),
    path(RATING + "import/upload/", importing.upload, name="upload"),
    path(RATING + "import/decide/", importing.decide, name="decide"),
    path(RATING + "template.xlsx", downloads.template, name="template"),
    path(RATING + "export.xlsx", downloads.export, name="export"),
    path("templates/<int:version_id>.xlsx", downloads.version_template, name="version_template"),
    path("captions/", captions.captions, name="captions"),
    path("captions/<int:caption_id>/forget/", captions.forget, name="forget"),
]

from django.urls import path

from compliance.model_tests.pages import reading, starting

app_name = "model_tests"
urlpatterns = [
    path("compliance/model-tests/", starting.desk, name="desk"),
    path("methodologies/model-tests/", starting.tests, name="list"),
    path("methodologies/<int:pk>/model-test/", starting.start, name="start"),
    path("methodologies/<int:pk>/model-test/cases.xlsx", starting.blank, name="blank"),
    path("methodologies/model-tests/runs/<int:job_id>/", starting.run, name="run"),
    path("methodologies/model-tests/<int:pk>/", reading.model_test, name="test"),
    path("methodologies/model-tests/<int:pk>/draft/", reading.draft, name="draft"),
    path("methodologies/model-tests/<int:pk>/report.pdf", reading.pdf, name="pdf"),
    path("methodologies/model-tests/<int:pk>/ratings.xlsx", reading.export, name="export"),
    path("methodologies/model-tests/<int:pk>/cases/", reading.cases, name="cases"),
]

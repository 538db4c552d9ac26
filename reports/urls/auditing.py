"""Routes for checking filed studies."""

from django.urls import path

from reports.views import auditing, old_studies

urlpatterns = [
    path("audit/", auditing.audit_page, name="audit"),
    path("audit/read/", old_studies.read, name="read_studies"),
    path("audit/readings/", old_studies.past_readings, name="past_readings"),
    path("audit/<int:job_pk>/", old_studies.table, name="studies"),
    path("audit/<int:job_pk>/<int:number>/", old_studies.confirm, name="study"),
    path("audit/<int:job_pk>/<int:number>/original/", old_studies.original, name="study_original"),
    path("filed-elsewhere/<int:pk>/", old_studies.filed_study, name="filed_study"),
]

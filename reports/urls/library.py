"""Routes for approved exhibits."""

from django.urls import path

from reports.views import documents, filings, library

urlpatterns = [
    path("library/", library.library, name="library"),
    path("library/zip/", library.library_zip, name="library_zip"),
    path("library/<int:pk>/filing/", filings.filing, name="filing"),
    path("library/<int:pk>/<slug:part>.pdf", documents.approved_file, name="approved_file"),
    path("verify/", library.verify, name="verify"),
]

"""Routes for approved exhibits."""

from django.urls import path

from reports.views import documents, editable_copies, filings, library

urlpatterns = [
    path("library/", library.library, name="library"),
    path("library/zip/", library.library_zip, name="library_zip"),
    path("library/<int:pk>/filing/", filings.filing, name="filing"),
    path("library/<int:pk>/<slug:part>.pdf", documents.approved_file, name="approved_file"),
    path("library/<int:pk>/<slug:part>.docx", editable_copies.approved_copy, name="approved_copy"),
    path("verify/", library.verify, name="verify"),
]

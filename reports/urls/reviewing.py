"""Routes for reviewing one revision."""

from django.urls import path

from reports.views import comments, cross_check, documents, editable_copies, reviewing

urlpatterns = [
    path("review/<int:pk>/", reviewing.review, name="review"),
    path("review/<int:pk>/preview/", documents.revision_preview, name="revision_preview"),
    path("review/<int:pk>/<slug:part>.pdf", documents.submitted_file, name="submitted_file"),
    path("review/<int:pk>/<slug:part>.docx", editable_copies.submitted_copy, name="submitted_copy"),
    path("review/cross-check/", cross_check.remarks, name="cross_check_remarks"),
    path("review/comments/<int:pk>/resolve/", comments.resolve_comment, name="resolve_comment"),
]

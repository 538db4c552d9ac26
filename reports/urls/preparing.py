"""Routes for preparing a station's exhibit."""

from django.urls import path

from reports.views import documents, editable_copies, preparing, purposes, restoring

urlpatterns = [
    path("stations/<int:pk>/exhibit/", preparing.exhibit, name="exhibit"),
    path("stations/<int:pk>/exhibit/submit/", preparing.submit, name="submit"),
    path("stations/<int:pk>/exhibit/purpose/", purposes.choose_purpose, name="purpose"),
    path("stations/<int:pk>/exhibit/reconfirm/", purposes.reconfirm, name="reconfirm"),
    path("stations/<int:pk>/exhibit/call-sign/", purposes.use_call_sign, name="use_call_sign"),
    path("stations/<int:pk>/exhibit/restore/<int:revision_pk>/", restoring.restore, name="restore"),
    path("stations/<int:pk>/exhibit/edit/<slug:key>/", preparing.edit_contents, name="contents"),
    path("stations/<int:pk>/exhibit/preview/", documents.draft_preview, name="draft_preview"),
    path("stations/<int:pk>/exhibit/<slug:part>.pdf", documents.draft_file, name="draft_file"),
    path("stations/<int:pk>/exhibit/<slug:part>.docx", editable_copies.draft_copy, name="draft_copy"),
    path("stations/<int:pk>/signs.pdf", documents.signs, name="signs"),
    path("stations/<int:pk>/installer-sheet.pdf", documents.installer_sheet, name="installer_sheet"),
]

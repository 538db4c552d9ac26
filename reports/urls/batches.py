"""Routes for the review queue, and work on many stations at once."""

from django.urls import path

from reports.views import documents, queue

urlpatterns = [
    path("stations/drafts/", documents.draft_zip, name="draft_zip"),
    path("review/", queue.queue, name="queue"),
]

"""Routes for the review queue, and work on many stations at once."""

from django.urls import path

from reports.views import batch_review, batch_submitting, batches, documents, queue

urlpatterns = [
    path("antennas/template/", batches.apply_template_to_many, name="apply_template_to_many"),
    path("antennas/submit/", batch_submitting.submit_many, name="submit_many"),
    path("antennas/approved/", batches.approved_zip, name="approved_zip"),
    path("review/batch/", batch_review.review_batch, name="review_batch"),
    path("stations/drafts/", documents.draft_zip, name="draft_zip"),
    path("review/", queue.queue, name="queue"),
]

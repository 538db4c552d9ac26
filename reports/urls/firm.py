"""Routes for what the firm keeps for all its exhibits."""

from django.urls import path

from reports.views import firm

urlpatterns = [
    path("firm/", firm.edit_firm, name="firm"),
]

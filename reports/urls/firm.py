"""Routes for what the firm keeps for all its exhibits."""

from django.urls import path

from reports.views import exhibit_templates, firm

urlpatterns = [
    path("templates/", exhibit_templates.template_list, name="templates"),
    path("templates/new/", exhibit_templates.new_template, name="new_template"),
    path("templates/<int:pk>/", exhibit_templates.edit_template, name="edit_template"),
    path("templates/<int:pk>/texts/<slug:key>/", exhibit_templates.edit_template_text, name="edit_template_text"),
    path("stations/<int:pk>/exhibit/template/", exhibit_templates.apply_to_station, name="apply_template"),
    path("stations/<int:pk>/exhibit/copied/", exhibit_templates.confirm_copied_facts, name="confirm_copied_facts"),
    path("firm/", firm.edit_firm, name="firm"),
]

from django.urls import URLPattern, URLResolver, include, path

from .views import cross_check, editing, kml, lists, protection, results, sheets, site, table
from .views.antennas import actions, measures
from .views.antennas import table as antenna_table
from .views.plan import backdrop, live, records

_of_antenna = [
    path("", editing.edit_antenna, name="edit_antenna"),
    path("actions/", table.antenna_dialog, name="antenna_dialog"),
    path("duty-cycle/confirm/", protection.confirm_basis, name="confirm_basis"),
    path("position/", records.edit_position, name="edit_position"),
    path("plot/", results.plot, name="plot"),
    path("plot/diffraction/", cross_check.banded_plot, name="banded_plot"),
    path("working/<slug:key>/", results.calculation, name="working"),
    path("protection/<slug:key>/", protection.region_protection, name="region_protection"),
]
_of_plan = [
    path("plan/", live.plan_state, name="plan_state"),
    path("plan/changes/", live.plan_changes, name="plan_changes"),
    path("plan/map/", live.plan_map, name="plan_map"),
    path("plan/place/", live.plan_place, name="plan_place"),
    path("points/new/", records.edit_point, name="new_point"),
    path("points/<int:point_id>/", records.edit_point, name="edit_point"),
    path("fences/new/", records.edit_fence, name="new_fence"),
    path("fences/smallest/", records.smallest_fence, name="smallest_fence"),
    path("fences/<int:fence_id>/", records.edit_fence, name="edit_fence"),
    path("buildings/new/", records.edit_building, name="new_building"),
    path("buildings/<int:building_id>/", records.edit_building, name="edit_building"),
    path("image/", backdrop.upload_image, name="upload_image"),
    path("image/scale/", backdrop.scale_image, name="scale_image"),
    path("image/placement/", backdrop.place_image, name="place_image"),
    path("image/<slug:sha256>.webp", backdrop.plan_image, name="plan_image"),
]
_of_station: list[URLPattern | URLResolver] = [
    path("", results.detail, name="detail"),
    path("cells/", table.cells, name="cells"),
    path("details/", editing.edit_station, name="edit"),
    path("site/", site.site_page, name="site"),
    path("site/", include(_of_plan)),
    path("application/", site.application_page, name="application"),
    path("site/kml/import/", kml.import_page, name="import_kml"),
    path("site/kml/export/", kml.export, name="export_kml"),
    path("copy/", editing.copy_station, name="copy"),
    path("archive/", editing.archive_station, name="archive"),
    path("cross-check/", cross_check.page, name="cross_check"),
    path("cross-check/remarks/", cross_check.remarks, name="cross_check_remarks"),
    path("history/", results.history, name="history"),
    path("protection/", protection.protection, name="protection"),
    path("protection/preview/", protection.preview_protection, name="preview_protection"),
    path("protection/remove/", protection.remove_own_measure, name="remove_own_measure"),
    path("reasons/", protection.reasons, name="reasons"),
    path("antennas/new/", editing.new_antenna, name="new_antenna"),
    path("antennas/<int:antenna_pk>/", include(_of_antenna)),
]
_of_many_antennas = [
    path("", antenna_table.table_page, name="antennas"),
    path("cells/", antenna_table.cells, name="antenna_cells"),
    path("paste/", antenna_table.paste_sites, name="paste_sites"),
    path("value/", actions.set_value, name="set_value"),
    path("model/", actions.apply_model, name="apply_model"),
    path("undo/", actions.undo_action, name="undo_action"),
    path("measures/", measures.choose_measures, name="choose_measures"),
    path("measures/preview/", measures.preview_measures, name="preview_measures"),
]

app_name = "stations"
urlpatterns = [
    path("stations/", lists.station_list, name="list"),
    path("stations/new/", editing.new_station, name="new"),
    path("stations/import/", sheets.import_page, name="import"),
    path("stations/import/<int:job_pk>/", sheets.import_preview, name="import_preview"),
    path("stations/import/corrections/<int:correction_pk>/forget/", sheets.forget_correction, name="forget_correction"),
    path("stations/template.<slug:extension>", sheets.template, name="template"),
    path("stations/export/", sheets.export, name="export"),
    path("stations/preview/", editing.preview, name="preview"),
    path("stations/understand/", editing.explain_value, name="understand"),
    path("stations/<int:pk>/", include(_of_station)),
    path("antennas/", include(_of_many_antennas)),
    path("method-changes/", lists.method_changes, name="method_changes"),
    path("catalogue/", lists.catalog_list, name="catalogue"),
    path("applicants/", lists.applicant_list, name="applicants"),
    path("applicants/<int:pk>/", lists.edit_applicant, name="edit_applicant"),
]

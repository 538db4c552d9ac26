from . import auditing, batches, firm, library, preparing, reviewing

app_name = "reports"
urlpatterns = [
    *batches.urlpatterns,
    *preparing.urlpatterns,
    *reviewing.urlpatterns,
    *library.urlpatterns,
    *firm.urlpatterns,
    *auditing.urlpatterns,
]

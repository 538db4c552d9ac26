from django.urls import include, path

from .api.reference.views import reference_page
from .operations import views

urlpatterns = [
    path("", views.home, name="home"),
    path("healthz", views.health, name="health"),
    path("setup/<token>/", views.first_run, name="first_run"),
    path("history/", views.history, name="history"),
    # The API adds no missing slash. Links get the later of the two.
    path("api/v1/docs", reference_page, name="api_reference"),
    path("api/v1/docs/", reference_page, name="api_reference"),
    path("api/v1/", include("radhaz_site.api.routes")),
    path("", include("radhaz_site.accounts.urls")),
    path("", include("radhaz_site.jobs.urls")),
    path("", include("stations.urls")),
    path("", include("reports.urls")),
]

handler400 = "radhaz_site.core.errors.bad_request"
handler403 = "radhaz_site.core.errors.forbidden"
handler404 = "radhaz_site.core.errors.not_found"
handler500 = "radhaz_site.core.errors.server_error"

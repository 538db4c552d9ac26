from django.urls import include, path

from .operations import views

urlpatterns = [
    path("", views.home, name="home"),
    path("healthz", views.health, name="health"),
    path("setup/<token>/", views.first_run, name="first_run"),
    path("history/", views.history, name="history"),
    path("api/v1/", include("radhaz_site.api.urls")),
    path("", include("radhaz_site.accounts.urls")),
    path("", include("radhaz_site.jobs.urls")),
    path("", include("stations.urls")),
    path("", include("reports.urls")),
]

handler400 = "radhaz_site.core.errors.bad_request"
handler403 = "radhaz_site.core.errors.forbidden"
handler404 = "radhaz_site.core.errors.not_found"
handler500 = "radhaz_site.core.errors.server_error"

"""Django settings. What an installation may change comes from the environment: see docs/commands.md."""

from datetime import timedelta
from urllib.parse import urlsplit

import bootstrap_wrapper
import django_stubs_ext
import fontpkg_lato

from . import assets, environment
from .core import uploads

django_stubs_ext.monkeypatch()

DATA_DIR = environment.data_dir()
SECRET_KEY = environment.secret_key(DATA_DIR)
DEBUG = False
DATABASES = {"default": environment.database(DATA_DIR)}
# Each keeps a connection, of which PostgreSQL allows few.
SERVER_THREADS = 24 if environment.text("DATABASE_URL") else 36
WAIT_LIMIT_S = environment.wait_limit_s()
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

BASE_URL = environment.base_url()
TRUSTED_PROXY = environment.trusted_proxy()
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *environment.names("RADHAZ_ALLOWED_HOSTS")]
if BASE_URL:
    ALLOWED_HOSTS.append(str(urlsplit(BASE_URL).hostname))
    CSRF_TRUSTED_ORIGINS = [BASE_URL]
if BASE_URL.startswith("https:"):
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_SSL_HOST = urlsplit(BASE_URL).netloc
    SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

INSTALLED_APPS = [
    "radhaz_site.operations",
    "radhaz_site.core",
    "radhaz_site.accounts",
    "radhaz_site.jobs",
    "stations",
    "reports",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "crispy_forms",
    "crispy_bootstrap5",
    "axes",
    "django_tasks",
    "django_tasks_db",
]
TASKS = {"default": {"BACKEND": "django_tasks_db.DatabaseBackend"}}
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "radhaz_site.core.uploads.refuse_dropped_bodies",
    "radhaz_site.core.odd_requests.OddRequestMiddleware",
    "radhaz_site.core.admission.middleware",
    "radhaz_site.core.presence.middleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "radhaz_site.accounts.access.AccessMiddleware",
    "radhaz_site.core.refusals.RefusalMiddleware",
    "reports.views.middleware.render_ahead",
    "axes.middleware.AxesMiddleware",
]
RENDER_AHEAD = environment.one_of("RADHAZ_RENDER_AHEAD", "on", "off") == "on"
ROOT_URLCONF = "radhaz_site.urls"
WSGI_APPLICATION = "radhaz_site.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [assets.TEMPLATES_DIR],
        # The crispy forms templates are in their own app.
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": [
                "django.templatetags.static",
                "crispy_forms.templatetags.crispy_forms_tags",
                "stations.presentation.calculations.typeset",
            ],
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    }
]
CRISPY_ALLOWED_TEMPLATE_PACKS = CRISPY_TEMPLATE_PACK = "bootstrap5"
CRISPY_FAIL_SILENTLY = False
MESSAGE_TAGS = {40: "danger"}

# Assets are served from where pip put them, so there is nothing to collect.
STATIC_URL = "/static/"
STATICFILES_DIRS = [
    assets.STATIC_DIR,
    ("bootstrap", bootstrap_wrapper.get_bootstrap_css_dir()),
    ("fonts", fontpkg_lato.ROOT / "files"),
]
WHITENOISE_USE_FINDERS = True

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 10}},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.NumericPasswordValidator"},
]
LOGIN_URL = LOGOUT_REDIRECT_URL = "accounts:sign_in"
LOGIN_REDIRECT_URL = "home"
CSRF_FAILURE_VIEW = "radhaz_site.core.errors.expired_form"
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_HANDLER = "radhaz_site.accounts.throttling.NetworkThrottle"
AXES_CLIENT_IP_CALLABLE = "radhaz_site.accounts.addresses.client_address"
AXES_USERNAME_CALLABLE = "radhaz_site.accounts.access.attempted_username"
AXES_RESET_ON_SUCCESS = AXES_DISABLE_ACCESS_LOG = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = AXES_ENABLE_ADMIN = False
AXES_SENSITIVE_PARAMETERS: list[str] = []
AXES_LOCKOUT_TEMPLATE = "accounts/locked_out.html"

X_FRAME_OPTIONS = "DENY"
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'none'"],
        **{f"{kind}-src": ["'self'"] for kind in ("script", "style", "font", "connect", "frame")},
        # Bootstrap draws its controls, and an exhibit its logo, from data: images.
        "img-src": ["'self'", "data:"],
        "form-action": ["'self'"],
        "base-uri": ["'none'"],
        "frame-ancestors": ["'none'"],
    }
}
MAX_REQUEST_BYTES = uploads.MAX_REQUEST_MB * 1024 * 1024
DATA_UPLOAD_MAX_MEMORY_SIZE = uploads.MAX_TEXT_MB * 1024 * 1024
DATA_UPLOAD_MAX_NUMBER_FIELDS = 5000
DATA_UPLOAD_MAX_NUMBER_FILES = uploads.MAX_FILES

EMAIL_HOST = environment.text("RADHAZ_SMTP_HOST")
_SMTP_SECURITY = environment.one_of("RADHAZ_SMTP_SECURITY", "starttls", "tls", "none")
EMAIL_PORT = environment.whole_number("RADHAZ_SMTP_PORT", {"starttls": 587, "tls": 465}.get(_SMTP_SECURITY, 25))
EMAIL_USE_TLS, EMAIL_USE_SSL = _SMTP_SECURITY == "starttls", _SMTP_SECURITY == "tls"
EMAIL_HOST_USER = environment.text("RADHAZ_SMTP_USER")
EMAIL_HOST_PASSWORD = environment.text("RADHAZ_SMTP_PASSWORD")
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = environment.text("RADHAZ_MAIL_FROM", "radhaz@localhost")

TIME_ZONE = environment.time_zone()
USE_I18N = False

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {"django": {"level": "ERROR"}, "waitress.queue": {"level": "ERROR"}},
}

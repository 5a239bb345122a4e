"""Settings. docs/operations.md lists the environment variables."""

from contextlib import suppress
from pathlib import Path

import django_stubs_ext
import environ
from django.utils.functional import lazy

from accounts.keys import read_or_create_key
from notchbook.paths import ASSETS, INSTALLED, ROOT, locale_folders

django_stubs_ext.monkeypatch()
env = environ.Env()

_default_data = Path.home() / ".local" / "share" / "notchbook" if INSTALLED else ROOT / "data" / "agency"
DATA_DIR = Path(env.str("NOTCHBOOK_DATA", "") or _default_data).resolve()
with suppress(OSError):  # `rate` and its kin work without a data folder.
    DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)

SECRET_KEY = lazy(read_or_create_key, str)(DATA_DIR / "secret.key")
CHAIN_KEY_FILE = DATA_DIR / "chain.key"
DEBUG = False
ALLOWED_HOSTS = ["127.0.0.1", "localhost", "[::1]"]
SITE_URL = f"http://127.0.0.1:{env.str('PORT', '8000')}"

INSTALLED_APPS = [
    "notchbook",
    "accounts",
    "methodologies",
    "ratings",
    "ratings.importing",
    "committee",
    "reports",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "bootstrap",
    "crispy_forms",
    "crispy_bootstrap5",
    "django_filters",
    "django_htmx",
    "django_tables2",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "accounts.middleware.content_security_policy",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
]
ROOT_URLCONF = "notchbook.urls"
WSGI_APPLICATION = "notchbook.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "accounts.context.agency",
            ],
            "builtins": [
                "django.templatetags.i18n",
                "django.templatetags.static",
                "crispy_forms.templatetags.crispy_forms_tags",
                "crispy_forms.templatetags.crispy_forms_filters",
                "accounts.templatetags.interface",
            ],
        },
    }
]
FORM_RENDERER = "django.forms.renderers.TemplatesSetting"
CRISPY_ALLOWED_TEMPLATE_PACKS = CRISPY_TEMPLATE_PACK = "bootstrap5"
DJANGO_TABLES2_TEMPLATE = "django_tables2/bootstrap5.html"

if env.str("DATABASE_URL", ""):
    DATABASES = {"default": env.db("DATABASE_URL") | {"CONN_MAX_AGE": 60, "CONN_HEALTH_CHECKS": True}}
else:
    DATABASES = {
        "default": {
            "ENGINE": "django.db.backends.sqlite3",
            "NAME": DATA_DIR / "notchbook.sqlite3",
            "OPTIONS": {
                "transaction_mode": "IMMEDIATE",
                "timeout": 30,
                "init_command": "PRAGMA journal_mode=WAL",
            },
        }
    }
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "accounts.User"
LOGIN_URL = "accounts:sign_in"
LOGIN_REDIRECT_URL = "accounts:home"

LANGUAGE_CODE = "zh-hans"
LANGUAGES = [("zh-hans", "简体中文"), ("en", "English")]
LOCALE_PATHS = locale_folders()
FORMAT_MODULE_PATH = "notchbook.formats"
TIME_ZONE = env.str("NOTCHBOOK_TIME_ZONE", "Asia/Shanghai")

STATIC_URL = "/static/"
STATICFILES_DIRS = [ASSETS / "static"]
WHITENOISE_USE_FINDERS = True
MEDIA_ROOT = DATA_DIR / "files"
DATA_UPLOAD_MAX_NUMBER_FIELDS = 5000

EMAIL_HOST = ""

JOB_LEASE_SECONDS = 20
JOB_WAKER = "accounts.jobs.local.wake"

# Lower packages reach upper ones only through these lists.
WAITING_PROVIDERS = [
    "methodologies.waiting.waiting_for",
    "ratings.waiting.waiting_for",
    "committee.waiting.waiting_for",
    "reports.waiting.waiting_for",
    "reports.compliance.waiting.waiting_for",
]
STAFF_CHANGE_HANDLERS = ["committee.staffing.on_staff_change"]
OUTSTANDING_RATINGS = "ratings.outstanding.outstanding_ratings"

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "{asctime} {levelname} {name} {message}", "style": "{"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
}

"""Settings. docs/operations.md lists the environment variables."""

from contextlib import suppress
from datetime import timedelta
from pathlib import Path
from urllib.parse import urlsplit

import django_stubs_ext
import environ
from django.utils.functional import lazy

from core.keys import read_or_create_key
from notchbook import sign_on_variables, variables
from notchbook.paths import ASSETS, INSTALLED, LOCALE, ROOT

django_stubs_ext.monkeypatch()
env = environ.Env()

_default_data = Path.home() / ".local" / "share" / "notchbook" if INSTALLED else ROOT / "data" / "agency"
DATA_DIR = Path(env.str("NOTCHBOOK_DATA", "") or _default_data).resolve()
with suppress(OSError):  # `rate` and its kin work without a data folder.
    DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)

SECRET_KEY = lazy(read_or_create_key, str)(DATA_DIR / "secret.key")
CHAIN_KEY_FILE = DATA_DIR / "chain.key"
DEBUG = False

PORT = env.str("PORT", "") or "8000"
PUBLIC_URL = env.str("NOTCHBOOK_URL", "").rstrip("/")
SITE_URL = PUBLIC_URL or f"http://127.0.0.1:{PORT}"
_site = urlsplit(SITE_URL)
if _site.scheme not in ("http", "https") or not _site.hostname or _site.path:
    raise SystemExit("NOTCHBOOK_URL must look like https://ratings.example.com, without a path.")
ALLOWED_HOSTS = ["127.0.0.1", "localhost", "[::1]", _site.hostname]
CSRF_TRUSTED_ORIGINS = [SITE_URL]
BEHIND_TLS = _site.scheme == "https"
TRUSTED_PROXY = env.str("NOTCHBOOK_PROXY", "127.0.0.1")
SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = SECURE_SSL_REDIRECT = BEHIND_TLS
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = BEHIND_TLS
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if BEHIND_TLS else 0
SECURE_SSL_HOST = _site.netloc
SECURE_REDIRECT_EXEMPT = [r"^health/$"]

INSTALLED_APPS = [
    "notchbook",
    "core",
    "accounts",
    "methodologies",
    "ratings",
    "ratings.statements",
    "committee",
    "reports",
    "compliance",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "axes",
    "bootstrap",
    "crispy_forms",
    "crispy_bootstrap5",
    "django_htmx",
    "django_otp",
    "django_prose_editor",
    "django_otp.plugins.otp_totp",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "core.web.middleware.content_security_policy",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "core.api.middleware.route_api",
    "core.web.middleware.bounded_waits",
    "core.web.middleware.ExplainFailuresMiddleware",
    "core.web.middleware.SavingSessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "accounts.sign_in.middleware.SessionRulesMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "ratings.team.middleware.DeclareFirstMiddleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "notchbook.urls"
API_URLCONF = "notchbook.api.urls"
API_CALLS_A_MINUTE = variables.count("NOTCHBOOK_API_CALLS", 300)
API_USAGE_DIR = DATA_DIR / "api-usage"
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
                "accounts.agency.context.agency",
            ],
            "builtins": [
                "django.templatetags.i18n",
                "django.templatetags.static",
                "crispy_forms.templatetags.crispy_forms_tags",
                "crispy_forms.templatetags.crispy_forms_filters",
                "core.templatetags.interface",
            ],
        },
    }
]
FORM_RENDERER = "core.web.widgets.FormRenderer"
CRISPY_ALLOWED_TEMPLATE_PACKS = CRISPY_TEMPLATE_PACK = "bootstrap5"

if env.str("DATABASE_URL", ""):
    _database = env.db("DATABASE_URL")
else:
    _database = {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "notchbook.sqlite3"}
if "sqlite" in _database.get("ENGINE", ""):
    _options = {"transaction_mode": "IMMEDIATE", "timeout": 30, "init_command": "PRAGMA journal_mode=WAL"}
elif "postgresql" in _database.get("ENGINE", ""):
    _options = {"connect_timeout": 10} | _database.get("OPTIONS", {})
else:
    raise SystemExit("DATABASE_URL must look like postgres://user:password@host/database.")
DATABASES = {"default": _database | {"OPTIONS": _options, "CONN_MAX_AGE": 900, "CONN_HEALTH_CHECKS": True}}
# Such a cursor outlives its transaction, and PgBouncer may give the next one to another connection.
DATABASES["default"]["DISABLE_SERVER_SIDE_CURSORS"] = True
LOCK_SECONDS = variables.seconds("NOTCHBOOK_LOCK_SECONDS", 10)
STALL_SECONDS = variables.seconds("NOTCHBOOK_STALL_SECONDS", 30)
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "accounts.User"
LOGIN_URL = "accounts:sign_in"
LOGIN_REDIRECT_URL = "accounts:home"
AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "accounts.single_sign_on.backend.LinkedPasswordBackend",
    "django.contrib.auth.backends.ModelBackend",
]
OPENID = sign_on_variables.openid()
DIRECTORY = sign_on_variables.directory()
_validators = "django.contrib.auth.password_validation"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"{_validators}.MinimumLengthValidator", "OPTIONS": {"min_length": 10}},
    {"NAME": f"{_validators}.UserAttributeSimilarityValidator"},
    {"NAME": f"{_validators}.CommonPasswordValidator"},
    {"NAME": f"{_validators}.NumericPasswordValidator"},
]
PASSWORD_RESET_TIMEOUT = 24 * 3600
SESSION_EXPIRE_AT_BROWSER_CLOSE = True
# By name and address together: an office shares one address, and nobody should lock a colleague out.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_USERNAME_CALLABLE = "accounts.sign_in.lockouts.counted_name"
AXES_SENSITIVE_PARAMETERS = ["username", "ip_address"]  # Masked in the stored form and in the log.
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_DISABLE_ACCESS_LOG = True  # The audit trail has it.
AXES_LOCKOUT_TEMPLATE = "accounts/locked_out.html"
CSRF_FAILURE_VIEW = "core.web.errors.stale_form"
OTP_TOTP_ISSUER = "Notchbook"

LANGUAGE_CODE = "zh-hans"
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LANGUAGES = [("zh-hans", "简体中文"), ("en", "English")]
LOCALE_PATHS = [LOCALE]
FORMAT_MODULE_PATH = "notchbook.formats"
TIME_ZONE = variables.time_zone("NOTCHBOOK_TIME_ZONE", "Asia/Shanghai")

STATIC_URL = "/static/"
STATICFILES_DIRS = [ASSETS / "static"]
WHITENOISE_USE_FINDERS = True
MEDIA_ROOT = DATA_DIR / "files"
# Twice the default: a form that can be merged also sends the text that it started from.
DATA_UPLOAD_MAX_MEMORY_SIZE = 5 * 2**20
DATA_UPLOAD_MAX_NUMBER_FIELDS = 5000

CA_FILE = variables.ca_file("NOTCHBOOK_CA_FILE")
_mail = variables.address(
    "SMTP_URL", ("smtp", "smtps", "smtp+tls", "smtp+ssl"), "smtp+tls://user:password@host"
)
_smtp = env.email_url_config(_mail or "smtp://")
EMAIL_HOST = _smtp["EMAIL_HOST"] or ""
EMAIL_BACKEND = "accounts.home.mail.Backend"
# django-environ reads smtps as STARTTLS. Everywhere else it means TLS from the first byte.
EMAIL_USE_SSL = urlsplit(_mail).scheme == "smtps" or _smtp.get("EMAIL_USE_SSL", False)
EMAIL_USE_TLS = not EMAIL_USE_SSL and _smtp.get("EMAIL_USE_TLS", False)
EMAIL_PORT = _smtp["EMAIL_PORT"] or (465 if EMAIL_USE_SSL else 587 if EMAIL_USE_TLS else 25)
EMAIL_HOST_USER = _smtp["EMAIL_HOST_USER"] or ""
EMAIL_HOST_PASSWORD = _smtp["EMAIL_HOST_PASSWORD"] or ""
EMAIL_TIMEOUT = 20
DEFAULT_FROM_EMAIL = env.str("NOTCHBOOK_MAIL_FROM", f"notchbook@{_site.hostname}")

REDIS_URL = variables.broker("REDIS_URL", CA_FILE)
JOB_LEASE_SECONDS = variables.seconds("NOTCHBOOK_LEASE_SECONDS", 20)

# A render is killed after this long, and the renderer is replaced once it has grown past this size.
RENDER_SECONDS = variables.seconds("NOTCHBOOK_RENDER_SECONDS", 120)
RENDERER_MEGABYTES = 400
FONTS_DIR = Path(env.str("NOTCHBOOK_FONTS", "") or "/usr/share/fonts/opentype/noto").resolve()

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "{asctime} {levelname} {name} {message}", "style": "{"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": variables.log_level("NOTCHBOOK_LOG_LEVEL", "WARNING")},
    "loggers": {"waitress.queue": {"level": "ERROR"}, "axes": {"level": "ERROR"}},
}

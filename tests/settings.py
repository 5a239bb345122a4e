"""The product's settings, on a throwaway data folder. DATABASE_URL chooses PostgreSQL."""

import atexit
import os
import shutil
import tempfile

from notchbook.translations import compile_stale

os.environ["NOTCHBOOK_DATA"] = tempfile.mkdtemp(prefix="notchbook-test-")
atexit.register(shutil.rmtree, os.environ["NOTCHBOOK_DATA"], ignore_errors=True)
os.environ.pop("REDIS_URL", None)
for _name in [name for name in os.environ if name.startswith(("NOTCHBOOK_OIDC_", "NOTCHBOOK_LDAP_"))]:
    del os.environ[_name]
# Playwright runs an event loop in the test's thread.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "true"
compile_stale()

from notchbook.settings import *  # noqa: E402, F403
from notchbook.settings import DATA_DIR, DATABASES  # noqa: E402

if "sqlite" in DATABASES["default"]["ENGINE"]:
    # A file, so that the live server's threads each have a connection of their own.
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
    DATABASES["default"]["OPTIONS"]["init_command"] += ";PRAGMA synchronous=OFF"
DATABASES["default"]["CONN_MAX_AGE"] = 0
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
LANGUAGE_CODE = "en"
# Otherwise each new test client lists every static file.
WHITENOISE_AUTOREFRESH = True

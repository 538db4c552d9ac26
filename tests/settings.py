import atexit
import os
import shutil
import tempfile

# Never a real installation's folder, database or mail server.
for name in [name for name in os.environ if name.startswith("RADHAZ_") or name == "DATABASE_URL"]:
    del os.environ[name]
os.environ["RADHAZ_DATA_DIR"] = tempfile.mkdtemp(prefix="radhaz-tests-")
atexit.register(shutil.rmtree, os.environ["RADHAZ_DATA_DIR"], ignore_errors=True)
if "TEST_POSTGRES_URL" in os.environ:
    os.environ["DATABASE_URL"] = os.environ["TEST_POSTGRES_URL"]

from radhaz_site.settings import *  # noqa: E402, F403
from radhaz_site.settings import DATA_DIR, DATABASES  # noqa: E402

if "TEST_POSTGRES_URL" not in os.environ:
    # A file, as in production, so that threads contend for it.
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
# Otherwise each test client lists every static file when it starts.
WHITENOISE_AUTOREFRESH = True
RENDER_AHEAD = False
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]

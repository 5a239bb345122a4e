"""Where the code's own files are, in a checkout and in an installed wheel."""

from pathlib import Path

PACKAGES = ("core", "accounts", "methodologies", "ratings", "committee", "reports", "compliance", "notchbook")
ROOT = Path(__file__).resolve().parent.parent
# The wheel carries templates/ and static/ inside this package.
INSTALLED = (ROOT / "notchbook" / "templates").is_dir()
ASSETS = ROOT / "notchbook" if INSTALLED else ROOT
LOCALE = ROOT / "notchbook" / "locale"

"""Where the code's own files are, in a checkout and in an installed wheel."""

from pathlib import Path

PACKAGES = ("accounts", "methodologies", "ratings", "committee", "reports", "notchbook")
ROOT = Path(__file__).resolve().parent.parent
# The wheel carries templates/ and static/ inside this package.
INSTALLED = (ROOT / "notchbook" / "templates").is_dir()
ASSETS = ROOT / "notchbook" if INSTALLED else ROOT


def locale_folders() -> list[Path]:
    patterns = ("locale", "*/locale")
    return sorted(path for name in PACKAGES for pattern in patterns for path in (ROOT / name).glob(pattern))

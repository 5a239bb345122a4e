"""Names for files: as they are stored and shown, and as they are written to someone's disk."""

import re
from hashlib import sha256

# File systems take 255 bytes, and a browser adds " (1)" and ".crdownload".
MOST_BYTES = 230
WINDOWS_DEVICE = re.compile(r"(CON|PRN|AUX|NUL|CONIN\$|CONOUT\$|(COM|LPT)[0-9¹²³]) *(\.|$)", re.IGNORECASE)


def safe_name(name: str) -> str:
    """Without the characters that a header, a path or Windows would misread. A long one keeps its ending."""
    cleaned = _cleaned(name)
    return cleaned if len(cleaned) <= 120 else f"{cleaned[:99]}…{cleaned[-20:]}"


def portable_name(name: str) -> str:
    """For a download or a zip member. A shortened name gains a digest, so that two never become one."""
    whole = _cleaned(name)
    if WINDOWS_DEVICE.match(whole):
        whole = f"_{whole}"
    if whole == safe_name(whole) and len(whole.encode()) <= MOST_BYTES:
        return whole
    ending = f"…{sha256(whole.encode()).hexdigest()[:8]}…{whole[-20:]}"
    return whole[:90].encode()[: MOST_BYTES - len(ending.encode())].decode(errors="ignore") + ending


def _cleaned(name: str) -> str:
    return (
        "".join(c if c.isprintable() and c not in '\\/:*?"<>|' else "_" for c in name).strip(". ") or "file"
    )

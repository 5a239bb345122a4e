"""Show values in the active language."""

from typing import Any

from django.utils.translation import get_language


def local(text: Any) -> str:
    """A bilingual text, the engine's or its stored `{"zh", "en"}` form, in the active language."""
    language = "zh" if (get_language() or "zh").startswith("zh") else "en"
    if isinstance(text, dict):
        return str(text.get(language, ""))
    return str(getattr(text, language, text or ""))


def signed(number: int) -> str:
    return f"{number:+}".replace("-", "−") if number else "0"

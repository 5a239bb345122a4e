from core.language import local
from methodologies.models import MethodologyVersion


def methodology_titles() -> dict[str, str]:
    """By key: the title of each methodology's newest approved version, in the active language."""
    newest = {version.key: version for version in MethodologyVersion.objects.exclude(effective_from=None)}
    return {key: local(version.title) for key, version in newest.items()}

from django.urls import get_resolver


def page_names(patterns=None, prefix="", arguments=frozenset()):
    """Every address that takes a rating and nothing else."""
    for entry in get_resolver().url_patterns if patterns is None else patterns:
        taken = arguments | set(entry.pattern.converters)
        if hasattr(entry, "url_patterns"):
            yield from page_names(
                entry.url_patterns, f"{entry.namespace}:" if entry.namespace else prefix, taken
            )
        elif taken == {"rating_id"}:
            yield prefix + entry.name

"""What a pack's writer and checker agree on. Old packs depend on it: add a format, never change one."""

from collections.abc import Mapping

FORMAT = 1
MANIFEST = "manifest.json"
CHECKSUMS = "SHA256SUMS"
DECISIONS = "decisions.json"
ENTRIES = "audit/entries.json"
REVISION = "revisions/{}/revision.json"
CASE = "revisions/{}/case.json"
RESULT = "revisions/{}/result.json"
SCENARIO = "revisions/{}/scenarios/{}.json"


def checksums(digests: Mapping[str, str]) -> bytes:
    """As `sha256sum -c` reads them. They cover the manifest, and the manifest determines them."""
    return "".join(f"{digests[name]}  {name}\n" for name in sorted(digests)).encode()

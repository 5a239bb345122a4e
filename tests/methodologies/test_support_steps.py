"""The steps for support, on a methodology's pages and in its editor."""

from methodologies.drafts.actions import save_draft
from methodologies.versions.comparing import compare_versions
from tests.support.supporters import adopted_source
from tests.support.versions import REASON, approve, draft_of, version_url

HOUSE = {"source": "support_table", "label": {"zh": "虚构上限", "en": "Invented ceiling"}}
CEILING = {"kind": "lookup", "unit": "grade", "of": "supporter_grade", **HOUSE}


def test_they_are_shown_edited_and_compared(cast, client_of):
    first, client = draft_of(cast, "pengyuan-corporate"), client_of(cast.methodologist)
    source = adopted_source(
        first.source, ceiling=CEILING | {"cells": {"aaa-a": "aaa", "a--c": "a", "none": "aaa"}}
    )
    save_draft(cast.methodologist, first, first.sha256, source, REASON)
    page = client.get(version_url("version", approve(cast, first))).text
    assert all(
        words in page for words in ("aaa to aa-", "but no lower than Stand-alone grade", "Cap or floor")
    )

    draft = draft_of(cast, "pengyuan-corporate")
    for step, typed in [
        ("ceiling", {"cell_1": "bbb"}),
        ("support_notches", {"cell_2_0": "4"}),
        ("lifted", {"by": "support_strength"}),
        ("model_grade", {"cap": "ceiling", "floor": ""}),
    ]:
        url = version_url("edit", draft, "steps", step)
        opened = {name: field.initial for name, field in client.get(url).context["form"].fields.items()}
        assert client.post(url, opened | typed | {"why_en": "Invented"}).status_code == 302
    draft.refresh_from_db()
    changes = {change.path[-1]: change for change in compare_versions(first, draft) if change.path}
    assert changes["ceiling"].table[2] == [("a- to c", "a- to c"), ("a", "bbb")]
    assert changes["support_notches"].table[3][1] == ("5", "4")
    assert changes["lifted"].facts == [("Depends on", "support_notches", "support_strength")]
    assert ("No lower than", "standalone", "") in changes["model_grade"].facts

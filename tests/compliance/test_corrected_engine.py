"""`verify` tells a declared correction from tampering, in the database and in a pack."""

import json
from html import unescape
from unittest import mock

import pytest
from django.urls import reverse

from core.files.zips import zipped
from core.jobs import run_due_jobs
from methodologies.engine import rate
from methodologies.engine.results import frozen
from ratings.models import Revision
from tests.compliance.test_packs import FIRST_PACK, forged, pack_of, unzipped
from tests.compliance.test_verification import change_a_figure, guards_down, verify
from tests.support.committee import decided_rating
from tests.support.later_engine import (
    ROUNDING,
    SCORING,
    declared,
    ninth_decimal,
    scoring_change,
    stricter_check,
)
from tests.support.reports import issued_rating
from tests.support.worksheets import submitted_rating

CHANGES = [(scoring_change, SCORING), (ninth_decimal, ROUNDING)]


@pytest.fixture
def verify_pack(tmp_path):
    def run(files):
        (path := tmp_path / "pack.zip").write_bytes(zipped(files))
        return verify(str(path))

    return run


@pytest.mark.parametrize(("change", "declaration"), CHANGES)
def test_a_change_is_a_problem_until_it_is_declared(cast, change, declaration):
    issued_rating(cast)
    with change():
        for subject in ([], [str(FIRST_PACK)]):
            code, output = verify(*subject)
            assert (code, "Problem:" in output, "Notice:" in output) == (1, True, False)
            with declared(declaration):
                code, output = verify(*subject)
            assert (code, "Notice:" in output, declaration.what.en in output) == (0, True, True), output
            assert "recomputes to the model grade" not in output


def test_a_stricter_check_leaves_a_pack_valid(db):
    with stricter_check():
        assert verify(str(FIRST_PACK))[0] == 0


def test_a_pack_traces_the_frozen_result(cast, desk):
    rating = decided_rating(cast)
    then = json.loads(pack_of(desk, rating)["revisions/1/trace.json"])
    with scoring_change():
        now = json.loads(pack_of(desk, rating)["revisions/1/trace.json"])
    assert "does not reproduce" in now.pop("warnings")[0]
    assert now == {name: value for name, value in then.items() if name != "warnings"}


def nudge_an_indicator(snapshot):
    """By less than the rounding correction allows."""
    top, _slash, bottom = snapshot["values"]["ebitda_margin"].partition("/")
    snapshot["values"]["ebitda_margin"] = str(
        frozen.Rational(int(top), int(bottom or 1)) + frozen.Rational("2e-9")
    )


def nudge_the_record():
    snapshot = Revision.objects.get().snapshot
    nudge_an_indicator(snapshot)
    Revision.objects.update(snapshot=snapshot)


@pytest.mark.parametrize("tamper", [change_a_figure, nudge_the_record])
def test_a_declaration_does_not_cover_an_altered_record(cast, desk, verify_pack, tamper):
    rating = decided_rating(cast)
    with guards_down():
        tamper()
    with ninth_decimal(), declared(ROUNDING):
        for code, output in (verify(), verify_pack(pack_of(desk, rating))):
            assert (code, "The recomputed steps differ" in output, "Notice:" in output) == (1, True, False)
        assert "No declared correction" in desk.get(reverse("worksheet:revision", args=[rating.pk])).text


def test_a_revision_cannot_claim_an_earlier_engine(cast, desk, verify_pack):
    with declared(SCORING):
        rating = decided_rating(cast)
        files = forged(pack_of(desk, rating), "revisions/1/revision.json", lambda one: one.update(engine=1))
        with guards_down():
            Revision.objects.update(engine=1)
        with scoring_change():
            for code, output in (verify(), verify_pack(files)):
                assert (code, "Notice:" in output) == (1, False)


def test_a_pack_from_a_later_engine_says_so(cast, desk, verify_pack):
    with scoring_change(), declared(SCORING):
        files = pack_of(desk, decided_rating(cast))
    code, output = verify_pack(files)
    assert (code, "Check it with a later release." in output) == (1, True)


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("revisions/1/revision.json", lambda one: one.update(model_grade="C")),
        ("revisions/1/result.json", lambda one: one["values"].update(indicative="c")),
        ("revisions/1/case.json", lambda one: one["statements"].popitem()),
    ],
)
def test_a_declaration_does_not_cover_a_forged_pack(db, verify_pack, name, change):
    files = forged(unzipped(FIRST_PACK.read_bytes()), name, change)
    with scoring_change(), declared(SCORING):
        code, output = verify_pack(files)
    assert (code, "Notice:" in output) == (1, False)


def test_compliance_gets_the_ratings_that_would_move(cast, desk):
    url, ratings = reverse("compliance:verify"), [issued_rating(cast), submitted_rating(cast)]
    assert "would move" not in desk.get(url).text + desk.get("/").text
    with scoring_change(), declared(SCORING):
        revision = ratings[0].revision
        [today] = rate(revision.version.definition, revision.case).model_grade
        since = submitted_rating(cast)
        assert "The engine has been corrected" in desk.get("/").text
        desk.post(url)
        run_due_jobs()
        with mock.patch.object(frozen, "rate_partial") as rerating:
            page = unescape(desk.get(url).text)
        assert "The engine has been corrected" not in desk.get("/").text
    assert not rerating.called
    assert [f"/ratings/{one.pk}/" in page for one in (*ratings, since)] == [True, True, False]
    for words in (
        "no problem was found",
        SCORING.what.en,
        f">{revision.model_grade}</td>",
        f">{today}</span>",
    ):
        assert words in page

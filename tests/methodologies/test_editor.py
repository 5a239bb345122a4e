import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from methodologies.drafts.editing import form_for
from methodologies.engine import parse_source, shipped_definition, shipped_sources
from methodologies.models import MethodologyVersion
from tests.support.versions import approve, draft_of, in_force, version_url, with_changes

WHY = {"why_en": "An invented reason"}


def as_opened(form):
    return {name: field.initial for name, field in form.fields.items()}


@pytest.fixture
def editor(cast, client_of):
    """`editor(draft, "steps", "base_score")` opens a form, and gives a function that submits it."""

    def open_form(draft, *path, user=cast.methodologist):
        client, url = client_of(user), version_url("edit", draft, *path)
        fields = as_opened(client.get(url).context["form"])

        def submit(**typed):
            response = client.post(url, fields | typed)
            draft.refresh_from_db()
            return response

        return submit

    return open_form


@pytest.mark.parametrize("key", shipped_sources())
def test_every_form_saved_as_it_opened_changes_nothing(key):
    source, definition = shipped_sources()[key], shipped_definition(key)
    document = parse_source(source)
    sections = ("steps", "judgments", "factors", "evidence", "assumptions")
    paths = [(section, name) for section in sections for name in getattr(definition, section)]
    for path in [("general",), ("years",), *paths]:
        form_class = form_for(document, path)
        form = form_class(as_opened(form_class(None, document, definition, path)), document, definition, path)
        assert form.is_valid(), (path, form.errors)
        form.apply()
    assert repr(document) == repr(parse_source(source))


def test_weights_are_read_as_people_type_them(cast, editor):
    draft = draft_of(cast)
    editor(draft, "steps", "base_score")(weight_net_assets="２１.５", weight_current_ratio="2.5%", **WHY)
    step = draft.definition.steps["base_score"]
    assert (step.weights["net_assets"] * 2, step.weights["current_ratio"] * 2) == (43, 5)
    assert step.sources[0].reason.zh == "An invented reason"


@pytest.mark.parametrize(
    ("path", "typed", "error"),
    [
        ("steps/base_score", {"weight_net_assets": "21"}, "Base score: the weights sum to 101%"),
        ("steps/base_score", {"weight_net_assets": "1e99"}, "past 10^18"),
        ("steps/base_score", {"weight_net_assets": "many"}, "is not a number"),
        ("steps/indicative", {"low_0": "86"}, "leave a gap"),
        ("steps/indicative", {"low_0": "84"}, "overlap"),
        ("steps/indicative", {"low_1": "99"}, "must be below its upper"),
        ("steps/indicative", {"result0_0": "aaaa"}, "is not a grade"),
        ("steps/indicative", {"low_17": "123"}, "Give this band a result"),
        ("steps/ebitda", {"formula_": "net_proft"}, "nearest known name is net_profit"),
        ("factors/esg", {"min_all": "2", "max_all": "1"}, "cannot be above"),
        ("years", {"year_2_0": "55"}, "every year in this row"),
        ("general", {"title_en": "a\0b"}, "Null characters"),
    ],
)
def test_a_fault_is_named_and_what_was_typed_is_kept(cast, editor, path, typed, error):
    draft = draft_of(cast)
    page = editor(draft, *path.split("/"))(**typed, **WHY).text
    assert error in page
    assert all(value in page for value in typed.values())
    assert draft.source == in_force().source


def test_a_change_of_figures_asks_for_its_reason(cast, editor):
    page = editor(draft_of(cast), "factors", "esg")(max_all="0").text
    assert "Give a reason for changing ESG" in page


def test_a_band_is_added_in_its_place_and_another_removed(cast, editor):
    draft = draft_of(cast)
    editor(draft, "steps", "indicative")(
        low_16="30", sign_low_16="closed", result0_16="ccc", high_17="30", result0_17="cc/c", **WHY
    )
    editor(draft, "steps", "indicative")(low_0="", result0_0="", high_1="", **WHY)
    bands = list(parse_source(draft.source)["steps"]["indicative"]["bands"].items())
    assert [bands[0], *bands[-2:]] == [("≥ 78", "aa+"), ("[30, 32)", "ccc"), ("< 30", "cc/c")]


def test_a_matrix_cell_is_changed_and_a_matrix_that_turns_back_warns(cast, editor, client_of):
    draft = draft_of(cast, "anrong-nonbank")
    matrix = next(step for step in draft.definition.steps.values() if step.kind == "matrix")
    editor(draft, "steps", matrix.id)(cell_3_4="-7", **WHY)
    changed = draft.definition.steps[matrix.id]
    assert changed.table.rows[3][5].en == "-7"
    assert all(source.house for source in changed.sources)
    assert "not monotonic" in client_of(cast.methodologist).get(draft.get_absolute_url()).text


def test_guidance_limits_and_assumptions_are_reworded(cast, editor):
    draft = draft_of(cast)
    editor(draft, "judgments", "synergy")(guidance_en="Look <b>closely</b>")
    editor(draft, "general")(limit_0_zh="", limit_0_en="", limit_4_en="Not for banks")
    editor(draft, "assumptions", "no_ratio")(reason_en="Our own reading")
    definition = draft.definition
    assert definition.judgments["synergy"].guidance.en == "Look <b>closely</b>"
    assert [limit.en for limit in definition.limits] == [
        *(limit.en for limit in in_force().definition.limits[1:]),
        "Not for banks",
    ]
    assert definition.assumptions["no_ratio"].reason.en == "Our own reading"


def test_two_editors_work_on_different_parts_but_are_warned_on_the_same(cast, editor):
    draft = draft_of(cast)
    first, elsewhere = editor(draft, "factors", "esg"), editor(draft, "factors", "other", user=cast.approver)
    second = editor(draft, "factors", "esg", user=cast.approver)
    first(max_all="1", **WHY)
    elsewhere(max_all="2", **WHY)
    refused = second(max_all="3", **WHY)
    assert 'saved-side">1<' in refused.text
    assert (draft.definition.factors["esg"].max, draft.definition.factors["other"].max) == (1, 2)
    second(**{field.name: field.value() or "" for field in refused.context["form"]})
    assert draft.definition.factors["esg"].max == 3


def test_changes_to_different_cells_of_one_part_merge(cast, editor):
    draft = draft_of(cast)
    first, second = editor(draft, "factors", "esg"), editor(draft, "factors", "esg", user=cast.approver)
    first(max_all="1", **WHY)
    assert second(min_all="-7", **WHY).status_code == 302
    assert (draft.definition.factors["esg"].min, draft.definition.factors["esg"].max) == (-7, 1)


def test_a_form_whose_rows_have_changed_stops_once(cast, editor):
    draft = draft_of(cast)
    submit = editor(draft, "factors", "esg")
    editor(draft, "factors", "esg")(max_all="1", **WHY)
    assert "changed the rows" in submit(opened='{"a_row_since_removed": "1"}', **WHY).text
    assert draft.definition.factors["esg"].max == 1


def test_a_file_merges_with_an_edit_made_since_its_page_opened(cast, client_of, editor):
    client, draft = client_of(cast.approver), draft_of(cast)
    editor(draft, "factors", "other")(max_all="2", **WHY)
    form = client.get(version_url("replace", draft)).context["form"]
    file = SimpleUploadedFile("a.yaml", with_changes(draft.source, {"factors.esg.max": 0}).encode())
    editor(draft, "factors", "other")(max_all="3", **WHY)
    hidden = {field.name: field.value() for field in form.hidden_fields()}
    client.post(version_url("replace", draft), hidden | WHY | {"file": file})
    draft = MethodologyVersion.objects.get(pk=draft.pk)
    assert (draft.definition.factors["esg"].max, draft.definition.factors["other"].max) == (0, 3)


def test_a_form_left_open_cannot_change_what_was_approved_meanwhile(cast, editor):
    draft = draft_of(cast)
    submit = editor(draft, "factors", "esg")
    approve(cast, draft)
    assert "no longer a draft" in submit(max_all="1", **WHY).text
    assert draft.definition.factors["esg"].max is None


def test_a_download_uploads_as_the_next_draft(cast, client_of):
    client = client_of(cast.methodologist)
    file = SimpleUploadedFile(
        "a.yaml", b"\xef\xbb\xbf" + client.get(version_url("download", in_force())).getvalue()
    )
    client.post(reverse("methodologies:upload"), {"file": file})
    [draft] = MethodologyVersion.objects.drafts()
    assert (draft.number, draft.sha256) == (2, in_force().sha256)


@pytest.mark.parametrize(
    ("content", "error"),
    [
        (b"a: &a [1]\nb: *a", "aliases"),
        (b"[" * 500, "nested too deeply"),
        ("名称".encode("gbk"), "not UTF-8"),
        (b"id: \0", "not valid YAML"),
        (b"#" * 2_000_001, "larger than 2 MB"),
        (b"id: only", "required"),
    ],
    ids=range(6),
)
def test_an_unusable_file_is_refused_with_its_cause(cast, client_of, content, error):
    file = SimpleUploadedFile("a.yaml", content)
    assert error in client_of(cast.methodologist).post(reverse("methodologies:upload"), {"file": file}).text
    assert not MethodologyVersion.objects.drafts()


def test_a_refused_file_stays_on_the_page_to_be_sent_again(cast, client_of):
    client, draft = client_of(cast.methodologist), draft_of(cast)
    source = with_changes(draft.source, {"factors.esg.max": 0})
    fields = {"seen": draft.sha256, "file": SimpleUploadedFile("a.yaml", source.encode())}
    form = client.post(version_url("replace", draft), fields).context["form"]
    assert "Give a reason" in form.non_field_errors()[0]
    client.post(
        version_url("replace", draft), {"seen": draft.sha256, "source": form["source"].value(), **WHY}
    )
    draft.refresh_from_db()
    assert draft.definition.factors["esg"].max == 0


def test_the_caveat_is_cleared_with_the_table_that_it_warns_of(cast, editor):
    draft = draft_of(cast)
    opened_earlier = editor(draft, "steps", "indicative")
    editor(draft, "general")(caveat_en="Reworded meanwhile")
    opened_earlier(**WHY)
    assert draft.definition.grades.caveat.en == "Reworded meanwhile"
    editor(draft, "steps", "indicative")(low_3="65", high_4="65", caveat_zh="", caveat_en="", **WHY)
    assert MethodologyVersion.objects.get(pk=draft.pk).definition.grades.caveat is None

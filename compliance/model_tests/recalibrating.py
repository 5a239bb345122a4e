"""Turn a test's cut-offs into a draft version, which then takes the usual way to approval."""

import re
from collections.abc import Collection

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from accounts.access import require_role
from accounts.models import Role, User
from compliance.model_tests.models import ModelTest, ModelTestReview, Recalibration
from compliance.model_tests.sample.tables import score_table
from core.audit import Event, action, seal
from core.refusals import refuse_if
from methodologies.drafts.actions import create_draft, marked_source
from methodologies.engine import Definition, Text, dump_source, parse_source
from methodologies.engine.basics.text import join
from methodologies.models import MethodologyVersion
from methodologies.versions.documents import Data, pair_of
from methodologies.versions.faults import require_usable

DRAFTED = Event("model_test.cutoffs_drafted", _("Made a draft methodology from a model test's cut-offs"))
CAVEAT = "caveat"
ON_CALIBRATION = re.compile("calibrat|校准", re.IGNORECASE)

# These are stored in the definition, which holds both languages.
OWN_TABLE = Text(
    "分数与级别的对应表由本机构依据自身评级结果校准，并非方法发布方的规定。",
    "The table from score to grade is this agency's own calibration on its ratings, and not the publisher's.",
)
NOT_FITTED = Text(
    "{grades} 的分界点因样本不足未经校准。",
    " Too few ratings bore on the cut-offs of {grades}, which are uncalibrated.",
)
MEASURED = Text(
    "依据模型检验 {number}（{on}），以 {issuers} 家受评主体的 {ratings} 次评级拟合。"
    "在未参与拟合的 {held_out} 家中，新表使 {closer} 家更接近最终级别，{further} 家更偏离。",
    " Model test {number} of {on} fitted it to {ratings} ratings of {issuers} issuers. Of {held_out} other "
    "issuers, it brought {closer} closer to their final grade and took {further} further from it.",
)


def reservations(definition: Definition) -> dict[str, Text]:
    """The caveat and the limits, some of which a new table may outdate."""
    caveat = {CAVEAT: definition.grades.caveat} if definition.grades.caveat else {}
    return caveat | {str(index): limit for index, limit in enumerate(definition.limits)}


def likely_outdated(definition: Definition) -> list[str]:
    return [key for key, text in reservations(definition).items() if ON_CALIBRATION.search(text.zh + text.en)]


def standing_draft(test: ModelTest) -> MethodologyVersion | None:
    made = test.recalibrations.filter(draft__discarded=False).select_related("draft").last()
    return made.draft if made else None


def why_not_draft(user: User, test: ModelTest) -> StrOrPromise | None:
    if test.results["proposal"]["state"] != "proposed":
        return _("This test proposes no new cut-offs.")
    if user.pk != test.author_id:
        # Otherwise its author, who chose the evidence, could approve the draft.
        return _("Only the person who ran this test can make a draft from it.")
    if ModelTestReview.objects.filter(test=test, approved=False).exists():
        return _("This test was rejected, so its cut-offs cannot be used.")
    if test.version.family.approved().filter(number__gt=test.version.number).exists():
        return _("A later version has been approved since this test. Test that one instead.")
    return None


def draft_cutoffs(actor: User, test: ModelTest, outdated: Collection[str] = ()) -> MethodologyVersion:
    """`outdated` names the `reservations` to drop. Asked twice, it gives the same draft."""
    require_role(actor, Role.METHODOLOGIST)
    refuse_if(why_not_draft(actor, test))
    version, proposal = test.version, test.results["proposal"]
    table = score_table(version.definition)
    assert table is not None
    data = parse_source(
        table.rewritten(version.source, [row["proposed"] for row in proposal["cutoffs"]][::-1])
    )
    unfitted = [row["grade"] for row in proposal["cutoffs"] if not row["fitted"]]
    caveat = OWN_TABLE + (NOT_FITTED.format(grades=join(unfitted)) if unfitted else "")
    _reword(data, version.definition, caveat, outdated)
    reason = caveat + MEASURED.format(number=test.number, on=test.on, **proposal)
    source = marked_source(dump_source(data), version, version.source, reason)
    require_usable(source)
    return _keep(actor, test, source)


def _reword(data: Data, definition: Definition, caveat: Text, outdated: Collection[str]) -> None:
    if definition.grades.caveat and CAVEAT not in outdated:
        caveat = definition.grades.caveat + Text("", " ") + caveat
    data["grades"]["caveat"] = pair_of(caveat)
    if "limits" in data:
        data["limits"] = [limit for index, limit in enumerate(data["limits"]) if str(index) not in outdated]


@action
def _keep(actor: User, test: ModelTest, source: str) -> MethodologyVersion:
    require_role(actor, Role.METHODOLOGIST)
    refuse_if(why_not_draft(actor, test))
    if draft := standing_draft(test):
        return draft
    draft = create_draft(test.version.key, source, test.version)
    draft.editors.add(actor)
    details = {"model_test": test.number, "version": str(draft), "sha256": draft.sha256}
    seal(actor, DRAFTED, Recalibration(test=test, draft=draft, sha256=draft.sha256), after=details)
    return draft

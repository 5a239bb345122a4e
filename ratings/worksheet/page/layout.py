"""Arrange a `CaseForm` as the page shows it."""

from dataclasses import dataclass
from itertools import groupby

from django.forms import BoundField

from methodologies.engine import Evidence, Factor, Judgment, Text
from methodologies.engine.language.factors import STAGES
from methodologies.engine.language.supporters import Heading, SupporterRole
from methodologies.engine.steps.adjustment import AdjustmentStep
from ratings.statements.analysis import Flag, flags
from ratings.worksheet.page.case_form import CaseForm

EvidenceFields = list[tuple[Evidence, BoundField]]


@dataclass(frozen=True)
class JudgmentBlock:
    judgment: Judgment
    field: BoundField
    shares: BoundField | None
    note: BoundField
    evidence: EvidenceFields


@dataclass(frozen=True)
class SupporterBlock:
    role: SupporterRole
    name: BoundField
    grade: BoundField
    grounds: list[tuple[Heading, BoundField]]


@dataclass(frozen=True)
class FactorBlock:
    factor: Factor
    field: BoundField
    evidence: EvidenceFields
    supporters: list[SupporterBlock]


class Layout:
    def __init__(self, form: CaseForm) -> None:
        self.form, self.definition = form, form.definition

    def judgments(self) -> list[tuple[Text | None, list[JudgmentBlock]]]:
        """By group. The choices that decide what else applies come first."""
        ordered = sorted(
            self.definition.judgments.values(), key=lambda j: j.id not in self.definition.switches
        )
        blocks = [
            JudgmentBlock(
                judgment,
                self.form[f"judgments.{judgment.id}"],
                self.form[f"shares.{judgment.id}"] if judgment.kind == "weighted" else None,
                self.form[f"notes.{judgment.id}"],
                self._evidence(judgment=judgment.id),
            )
            for judgment in ordered
        ]
        return [(group, list(part)) for group, part in groupby(blocks, lambda block: block.judgment.group)]

    def factors(self) -> list[tuple[Text, list[FactorBlock]]]:
        stages: dict[Text, list[FactorBlock]] = {label: [] for label in STAGES.values()}
        for key, factor in self.definition.factors.items():
            block = FactorBlock(
                factor, self.form[f"adjustments.{key}"], self._evidence(factor=key), self._supporters(key)
            )
            stages[factor.stage_label].append(block)
        return [(label, blocks) for label, blocks in stages.items() if blocks]

    def other_supporters(self) -> list[SupporterBlock]:
        return self._supporters(None)

    def _supporters(self, factor: str | None) -> list[SupporterBlock]:
        """Each stands with its first factor that always applies, or else on its own."""
        steps = [step for step in self.definition.steps.values() if isinstance(step, AdjustmentStep)]
        usable = {name for step in steps if not step.when for name in step.factor_ids}
        return [
            SupporterBlock(
                role,
                self.form[f"supporters.{key}.name"],
                self.form[f"supporters.{key}.grade"],
                [
                    (heading, self.form[f"supporters.{key}.{aspect}"])
                    for aspect, heading in role.headings.items()
                    if not heading.evidence
                ],
            )
            for key, role in self.definition.supporters.items()
            if next((name for name in role.factors if name in usable), None) == factor
        ]

    def answers(self) -> list[tuple[Flag, BoundField]]:
        return [(flag, self.form[f"answers.{code}"]) for code, flag in flags().items()]

    def other_evidence(self) -> EvidenceFields:
        return self._evidence()

    def named(self) -> dict[str, BoundField]:
        """The single fields, under names that a template can write."""
        return {name.replace(".", "_"): self.form[name] for name in self.form.fields}

    def _evidence(self, judgment: str | None = None, factor: str | None = None) -> EvidenceFields:
        return [
            (evidence, self.form[f"evidence.{key}"])
            for key, evidence in self.definition.evidence.items()
            if evidence.judgment == judgment and (judgment or evidence.factor == factor)
        ]

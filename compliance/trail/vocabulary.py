"""Plain words for the names and coded values that audit entries hold."""

from functools import cache

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from accounts.models import Agency, Provider, Role, Scope, User
from committee.models import AgendaItem, Feedback, Override, Tally
from compliance.models import FollowUp
from methodologies.impact.rerating import Effect
from ratings.bonds.grades import BondFactor
from ratings.history.actions import StopGround
from ratings.models import (
    Bond,
    BondEvent,
    Declaration,
    Departure,
    HistoryEvent,
    Issuer,
    Outlook,
    Participant,
    Rating,
    Stage,
    Standing,
    Watch,
)
from ratings.write_up.narrative import SECTIONS

NAMES: dict[str, StrOrPromise] = {
    **{str(capacity): capacity.label for capacity in Participant.Capacity},
    **{str(effect): effect.label for effect in Effect},
    "address": _("Network address"),
    "adjusted_indicators": _("Adjusted indicators"),
    "adjusted_items": _("Adjusted items"),
    "adjustments": _("Adjustments"),
    "agreed": _("Votes in favour"),
    "amount": _("Size"),
    "answer": _("Issuer's feedback"),
    "appeal_by": _("Last day to appeal"),
    "attending": _("Attending"),
    "bond": _("Bond"),
    "bonds": _("Bonds"),
    "box": _("Place on the page"),
    "caption": _("Caption in the file"),
    "category": _("Category"),
    "cell": _("Cell"),
    "chair": _("Chair"),
    "chapter": _("Chapter"),
    "chapters": _("Chapters"),
    "choice": _("Chosen grade has left its cell"),
    "comment": _("Comment"),
    "conclusion": _("Conclusion"),
    "confirmed_by": _("Checked against the page by"),
    "date": _("Date"),
    "destination": _("Left for"),
    "detail": _("Details"),
    "editors": _("Editors"),
    "effective_from": _("In force from"),
    "employer": _("New employer"),
    "entry": _("Rating action"),
    "error": _("Error"),
    "event": _("Special event"),
    "evidence": _("Evidence"),
    "factor": _("Factor"),
    "file": _("File"),
    "finding": _("Finding"),
    "fingerprint": _("Fingerprint of the text"),
    "from": _("Copied from"),
    "grade": _("Grade"),
    "grade_choice": _("Grade chosen within the range"),
    "ground": _("Ground"),
    "guarantor": _("Guarantor"),
    "guarantor_grade": _("Guarantor's grade"),
    "head": _("Chain head then"),
    "id": _("Record number"),
    "impact": _("Effect on existing ratings"),
    "impact_test": _("Impact test"),
    "indicator": _("Indicator"),
    "issuer": _("Issuer"),
    "item": _("Item"),
    "judgments": _("Judgments"),
    "kind": _("Kind of rating"),
    "lead": _("Led by"),
    "left_on": _("Last day here"),
    "level": _("Level of review"),
    "linked_name": _("Name at the provider"),
    "logo": _("Logo"),
    "meeting": _("Meeting"),
    "methodology": _("Methodology"),
    "model_grade": _("Model grade"),
    "motion": _("Motion"),
    "name": _("Name"),
    "needed": _("Votes needed"),
    "needed_for": _("Needed for"),
    "notches": _("Notches"),
    "note": _("Note"),
    "notes": _("Note"),
    "number": _("Report number"),
    "occasion": _("Material event"),
    "on": _("Date"),
    "original_sha256": _("SHA-256 of the original"),
    "origins": _("Source of the figure"),
    "outcome": _("Outcome"),
    "outlook": _("Outlook"),
    "page": _("Page in the file"),
    "peers": _("Peers"),
    "override_notches": _("Override notches"),
    "passages": _("Number of passages"),
    "percent": _("Proportion"),
    "person": _("Who"),
    "problem_count": _("Number of problems"),
    "provider": _("Single sign-on"),
    "reason": _("Reason"),
    "recommendation_reason": _("Reason for the recommendation"),
    "recommended_grade": _("Recommended grade"),
    "report": _("Report number"),
    "revision": _("Frozen revision"),
    "engine": _("Engine number"),
    "roles": _("Roles"),
    "round": _("Round"),
    "same_as": _("Same company as"),
    "saved_head": _("Saved head looked for"),
    "scope_confirmed": _("The methodology's scope is confirmed"),
    "scopes": _("What it may do"),
    "score": _("Score"),
    "serial": _("Meeting number"),
    "sha256": "SHA-256",
    "seal": _("Seal"),
    "share": _("Proportion"),
    "sheet": _("Sheet in the file"),
    "source_file": _("Record number"),
    "stage": _("Stage"),
    "standalone_grade": _("Stand-alone grade"),
    "state": _("Status"),
    "statements": _("Financial statements"),
    "status": _("Status"),
    "subject": _("Lasting id at the provider"),
    "substitutes": _("Substitute characters"),
    "support_notches": _("Notches of support"),
    "target": _("What it moves"),
    "time": _("Time"),
    "told_on": _("Issuer told on"),
    "total": _("Outstanding ratings"),
    "two_step": _("Two-step sign-in"),
    "unconfirmed": _("Carried over and not yet confirmed"),
    "unit": _("Unit"),
    "valid_until": _("Valid until"),
    "value": _("Value"),
    "version": _("Methodology version"),
    "voters": _("Voters"),
    "watch": _("Rating watch"),
    "year": _("Year"),
    "year_weights": _("Year weights"),
    "years": _("Rated years"),
}
CODED: dict[str, list[type[models.TextChoices]]] = {
    "answer": [Feedback.Answer],
    "conclusion": [FollowUp.Conclusion],
    "destination": [Departure.Destination],
    "entry": [HistoryEvent.Kind, BondEvent.Kind],
    "factor": [BondFactor],
    "ground": [Declaration.Ground, StopGround],
    "kind": [Rating.Kind],
    "needed_for": [Rating.Kind],
    "outcome": [Tally.Outcome],
    "outlook": [Outlook],
    "provider": [Provider],
    "roles": [Role],
    "scopes": [Scope],
    "stage": [Stage],
    "state": [AgendaItem.State],
    "status": [Standing.Status],
    "target": [Override.Target],
    "term": [Bond.Term],
    "watch": [Watch],
}


@cache
def names() -> dict[str, StrOrPromise]:
    """Settings, people, issuers and bonds are logged under the names of their fields."""
    fields = [field for model in (Agency, User, Issuer, Bond) for field in model._meta.fields]
    return {**{field.name: field.verbose_name for field in fields}, **SECTIONS, **NAMES}


def coded_value(name: str, value: str) -> StrOrPromise | None:
    if name == "language":
        return dict(settings.LANGUAGES).get(value)
    if (name, value) == ("ground", "other"):  # Conflicts and withdrawals both have it.
        return Declaration.Ground.OTHER.label
    return next((choices(value).label for choices in CODED.get(name, ()) if value in choices.values), None)

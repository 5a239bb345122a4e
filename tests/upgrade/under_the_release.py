"""Build an invented agency with the RELEASED code: every import here is the release's, and never moves.

To cover another state, add a line to `build`. `under_todays_code.py` picks up each rating by its stage.
"""

import json
import sys
from copy import copy
from datetime import date
from pathlib import Path

import django
from django.conf import settings
from django.core.management import call_command
from django.db import connection
from notchbook.translations.catalogues import compile_stale

compile_stale()
django.setup()
settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]

# isort: off
# ruff: noqa: E402
from accounts.audit.checking import chain_head
from accounts.people import update_person
from committee.feedback import tell_issuer
from committee.reviews import send_back, sign_off
from committee.voting import cast_ballot
from ratings.assignments import abandon_rating
from ratings.importing.captions import remember_caption
from ratings.importing.uploads import hold_files, read_for
from ratings.issuers import create_issuer, save_bond, update_issuer
from ratings.conflicts import declare_conflicts
from ratings.staffing import assign_people
from ratings.models import Rating
from ratings.worksheet.saving import save_worksheet
from reports.drafts import standing_report
from reports.sign_off import correct_report, request_approval
from reports.writers import take_over_report
from tests.support import committee, reports, statements, worksheets
from tests.support.cast import make_cast, person, started_rating

OVERRIDE = [("虚构调整", -1, "An invented reason")]


def build(cast):
    """Each rating under a name that says where it stands."""
    made = {
        "issued": reports.issued_rating(cast, render=True, overrides=OVERRIDE, **with_a_bond(cast)),
        "taken over": taken_over(cast),
        "started": started_rating(cast),
        "import waiting": with_statements(cast, "虚构科目")[0],
        "partly reviewed": worksheets.submitted_rating(cast, "pengyuan-leasing"),
        "returned": worksheets.submitted_rating(cast),
        "reviewed": committee.reviewed_rating(cast),
        "in vote": committee.rating_in_vote(cast, overrides=OVERRIDE, **with_a_bond(cast)),
        "issuer told": committee.decided_rating(cast, "lianhe-guarantee"),
        "appealed": committee.decided_rating(cast),
        "accepted": committee.accepted_rating(cast),
        "with the chair": committee.accepted_rating(cast),
        "discontinued": started_rating(cast),
        "job queued": committee.accepted_rating(cast),
    }
    if connection.vendor == "sqlite":
        made["NUL in a caption"] = with_a_nul(cast)
    for rating in made.values():
        rating.refresh_from_db()
    sign_off(cast.second, made["partly reviewed"].revision)
    send_back(cast.second, made["returned"].revision, "An invented doubt")
    cast_ballot(cast.members[1], made["in vote"].rounds.last(), "agree")
    cast_ballot(cast.members[2], made["in vote"].rounds.last(), "dissent", "BBB", "An invented doubt")
    tell_issuer(cast.lead, made["issuer told"])
    committee.appeal(cast, made["appealed"])
    request_approval(cast.lead, made["with the chair"])
    abandon_rating(cast.lead, made["discontinued"], "An invented reason")
    reports.approve(cast, made["job queued"])  # Last, since to issue another report would run this job.
    return made


def with_a_bond(cast):
    issuer = create_issuer(cast.lead, name=f"虚构发债{Rating.objects.count()}号有限公司")
    bond = save_bond(cast.lead, issuer, name="虚构债券", matures_on=date(2099, 1, 1))
    return {"issuer": issuer, "bonds": [bond]}


def taken_over(cast):
    """Its team has left, and the usual lead has opened a correction."""
    leavers = copy(cast)
    leavers.lead, leavers.second = person("leaver1", "analyst"), person("leaver2", "analyst")
    leavers.reviewers = [leavers.second, *cast.reviewers[1:]]
    rating = reports.issued_rating(leavers)
    for leaver in (leavers.lead, leavers.second):
        update_person(cast.administrator, leaver, is_active=False)
    take_over_report(cast.lead, rating, no_conflict=True)
    correct_report(cast.lead, standing_report(rating), "An invented misprint")
    return rating


def with_statements(cast, extra_caption):
    rating = worksheets.filled_rating(cast)
    sources = [statements.as_xls([*statements.table(), [extra_caption, 1, 2, 3, 4]])]
    rating.refresh_from_db()
    return rating, hold_files(cast.lead, rating, sources, {}, read_for(rating, sources, {}))


def with_a_nul(cast):
    """In a waiting import, a remembered caption, a worksheet, a sealed revision and the audit trail."""
    rating, upload = with_statements(cast, "虚构\0科目")
    (unused,) = (one for one in upload.reading.unused if "\0" in one.caption)
    remember_caption(cast.lead, unused, rating.version.definition.items["goodwill"])
    worksheet = worksheets.worksheet_of(rating)
    origin = {"file": "报表.xls", "sheet": "Sheet1", "cell": "B4", "caption": "货币\0资金"}
    save_worksheet(cast.lead, rating, worksheet.save_count, origins={"2025": {"cash": origin}})
    worksheets.submit(cast, rating)
    send_back(cast.second, Rating.objects.get(pk=rating.pk).revision, "An invented doubt")
    return rating


def faults(cast):
    """What the release let people do, and today's rules refuse."""
    rivals = copy(cast)
    rivals.lead, rivals.second = person("rival1", "analyst"), person("rival2", "analyst")
    rivals.reviewers = [rivals.second, *cast.reviewers[1:]]
    renamed = committee.accepted_rating(cast, issuer=create_issuer(cast.lead, name="虚构原名有限公司"))
    update_issuer(cast.outsider, renamed.issuer, name="虚构冒名有限公司")
    first = committee.decided_rating(cast, issuer=create_issuer(cast.lead, name="虚构（重复）有限公司"))
    second = started_rating(rivals, issuer=first.issuer)
    alias = started_rating(cast, issuer=create_issuer(cast.lead, name="虚构(重复)股份有限公司"))
    recused = started_rating(rivals)
    declare_conflicts(rivals.lead, recused, "office", "An invented parent")
    abandon_rating(rivals.second, recused, "An invented reason")
    conflicted = started_rating(rivals, issuer=recused.issuer)
    ghosted = started_rating(cast)
    assign_people(cast.lead, ghosted, cast.lead, [cast.second, rivals.lead], cast.reviewers)
    worksheets.fill(rivals, ghosted)
    assign_people(cast.lead, ghosted, cast.lead, [cast.second], cast.reviewers)
    made = {
        "renamed": [renamed],
        "duplicates": [first, second, alias],
        "conflicted": [conflicted],
        "undeclared": [ghosted],
    }
    return {fault: [rating.pk for rating in ratings] for fault, ratings in made.items()}


def facts(rating):
    """What no later release may change."""
    return {
        "id": rating.pk,
        "stage": Rating.objects.get(pk=rating.pk).stage,
        "model_grades": list(rating.revisions.order_by("id").values_list("model_grade", flat=True)),
        "reports": list(rating.reports.order_by("id").values_list("file__sha256", flat=True)),
    }


def main(task, target):
    call_command("migrate", verbosity=0)
    cast = make_cast()
    if task == "backup-with-a-nul":
        with_a_nul(cast)
        call_command("backup", target)
        return
    old_faults = faults(cast)
    ratings = {name: facts(rating) for name, rating in build(cast).items()}
    people = {
        part: [one.pk for one in who] if isinstance(who, list) else who.pk for part, who in vars(cast).items()
    }
    Path(target).write_text(
        json.dumps({"ratings": ratings, "faults": old_faults, "cast": people, "head": chain_head()})
    )


if __name__ == "__main__":
    main(*sys.argv[1:])

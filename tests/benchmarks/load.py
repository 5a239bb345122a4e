"""Thirty people saving and voting at once against a real server.

    [DATABASE_URL=postgres://…] python -m tests.benchmarks.load [SECONDS] [--busy]

Twenty analysts save ten worksheets, two to each, so that their saves collide. Ten members work through the
same open rounds. Each pauses for up to a second between writes. Exits with 1 on any error, any answered
write that is not stored, or a fault in `verify`.
With `--busy`, a report renders and a scan is read throughout.
"""

import json
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from itertools import count
from random import random
from statistics import median

from tests.benchmarks.bench import p95, server, throwaway_database

WORKSHEETS, MEMBERS = 10, 10
ROUNDS_A_SECOND = 2
ITEMS = ("cash", "goodwill")


@dataclass
class Log:
    """What one person was told."""

    written: list = field(default_factory=list)
    milliseconds: list = field(default_factory=list)
    merges: int = 0
    errors: list = field(default_factory=list)

    def post(self, site, session, url, data):
        start = time.perf_counter()
        answer = site.request(url, session=session, data=data)
        self.milliseconds.append((time.perf_counter() - start) * 1000)
        return answer


def keep_saving(site, session, rating, item, base, deadline):
    """As the page does: each change goes with the value that it started from."""
    log, seen, held, name = Log(), 0, "", f"statements.2025.{item}"
    amounts = count(1000)
    while time.monotonic() < deadline:
        amount = str(next(amounts))
        data = {"seen": seen, name: amount, "bases": json.dumps({name: base}), "held": held}
        data["closed"] = "adjustments"  # Figures are typed in another section.
        answer = log.post(site, session, f"/ratings/{rating.pk}/worksheet/save/", data)
        if answer.status != 200:
            log.errors.append(answer.status)
            continue
        state = json.loads(answer.body)
        log.merges += state["seen"] > seen + 1
        seen, base, held = state["seen"], amount, " ".join(state["marks"].values())
        log.written.append(amount)
        time.sleep(random())
    return log


def keep_voting(site, session, rounds, deadline):
    log = Log()
    for voting in rounds:
        if time.monotonic() >= deadline:
            return log
        data = {"do": "ballot", "round": voting.pk, "choice": "agree"}
        answer = log.post(site, session, f"/ratings/{voting.rating_id}/committee/", data)
        if answer.status == 302:
            log.written.append(voting.pk)
        else:
            log.errors.append(answer.status)
        time.sleep(random())
    log.errors.append("out of rounds before the end: raise ROUNDS_A_SECOND")
    return log


def prepare(seconds):
    from ratings.team.conflicts import declare_conflicts
    from ratings.team.staffing import assign_people
    from tests.support.cast import make_cast, person
    from tests.support.committee import convene, propose, reviewed_rating
    from tests.support.worksheets import filled_rating

    cast, desks, rounds = make_cast(), [], []
    cast.members += [person(f"member{n + 1}", "member") for n in range(len(cast.members), MEMBERS)]
    for number in range(WORKSHEETS):
        rating, pair = filled_rating(cast), [person(f"{item}{number}", "analyst") for item in ITEMS]
        assign_people(cast.lead, rating, cast.lead, [cast.second, *pair], cast.reviewers)
        for analyst, item in zip(pair, ITEMS, strict=True):
            declare_conflicts(analyst, rating)
            desks.append((analyst, rating, item))
    for _ in range(seconds * ROUNDS_A_SECOND):
        rating = reviewed_rating(cast)
        convene(cast, rating, size=MEMBERS)
        rounds.append(propose(cast, rating))
    return cast, desks, rounds


def lost_writes(desks, saves, members, votes, rounds):
    from committee.models import Ballot, Decision
    from core.models import AuditEntry
    from tests.support.worksheets import worksheet_of

    for (analyst, rating, item), log in zip(desks, saves, strict=True):
        entries = AuditEntry.objects.filter(actor=analyst, event="worksheet.saved")
        # An entry that changed anything else would have undone the other analyst's figure.
        logged = [json.loads(entry.after) for entry in entries]
        if logged != [{f"case.statements.2025.{item}": amount} for amount in log.written]:
            yield f"{analyst}: the trail differs from the answered saves"
        if log.written and worksheet_of(rating).case["statements"]["2025"][item] != log.written[-1]:
            yield f"{analyst}: the last answered save is not in the worksheet"
    for member, log in zip(members, votes, strict=True):
        if list(Ballot.objects.filter(voter=member).values_list("round", flat=True)) != log.written:
            yield f"{member}: the stored ballots differ from the answered ones"
    complete = [voting.pk for voting in rounds if all(voting.pk in log.written for log in votes)]
    if sorted(Decision.objects.values_list("round", flat=True)) != complete:
        yield "the decisions differ from the completed rounds"


def measure(seconds, busy):
    from django.db import connection

    from compliance.verification.checks import problems
    from tests.benchmarks.slow_jobs import SlowJobs
    from tests.support.cast import session_of
    from tests.support.worksheets import worksheet_of

    cast, desks, rounds = prepare(seconds)
    members, slow_jobs = cast.members, SlowJobs(cast) if busy else None
    analysts = [
        (
            session_of(analyst),
            rating,
            item,
            str(worksheet_of(rating).case["statements"]["2025"].get(item, "")),
        )
        for analyst, rating, item in desks
    ]
    voters = [session_of(member) for member in members]
    with server() as site, ThreadPoolExecutor(len(analysts) + len(voters)) as people:
        deadline = time.monotonic() + seconds
        saving = [people.submit(keep_saving, site, *desk, deadline) for desk in analysts]
        voting = [people.submit(keep_voting, site, session, rounds, deadline) for session in voters]
        shares = slow_jobs.keep_going(deadline) if slow_jobs else {}
        saves, votes = [one.result() for one in saving], [one.result() for one in voting]
    errors = [error for log in saves + votes for error in log.errors]
    lost, faults = list(lost_writes(desks, saves, members, votes, rounds)), list(problems())
    print(f"{connection.vendor}: {len(saves) + len(votes)} people for {seconds} s")
    for name, logs in (("saves", saves), ("ballots", votes)):
        times = [one for log in logs for one in log.milliseconds]
        written = [len(log.written) for log in logs]
        speed = f"median {median(times):.0f} ms, p95 {p95(times):.0f} ms"
        print(f"{sum(written)} {name}, at least {min(written)} by each person: {speed}")
    print(f"{sum(log.merges for log in saves)} saves were merged with a colleague's")
    for kind, share in shares.items():
        print(f"{kind} ran for {share:.0%} of the time")
    errors += [f"{kind} hardly ran" for kind, share in shares.items() if share < 0.7]
    print(f"errors: {errors or 0}\nlost writes: {lost or 0}\nfaults in verify: {faults or 0}")
    return int(bool(errors or lost or faults))


def main(seconds=60, busy=False):
    with throwaway_database():
        return measure(seconds, busy)


if __name__ == "__main__":
    sys.exit(main(*(int(each) for each in sys.argv[1:] if each != "--busy"), busy="--busy" in sys.argv))

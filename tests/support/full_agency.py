"""The busy agency, and one issued rating whose file has nearly every kind of record."""

from compliance.disclosure.marking import keep_issuers_private
from compliance.independence.leavers import record_departure
from core import clock
from core.files.storage import write_file
from ratings.issuers.barring import bar_issuer, unbar_issuer
from ratings.papers.actions import add_papers, strike_out
from ratings.papers.checklist import current_checklist
from tests.support.busy_agency import busy_agency, written_rating
from tests.support.chapters import write_everywhere
from tests.support.committee import accept, decide, review
from tests.support.history import fill_in_the_past
from tests.support.reports import correct, issue
from tests.support.worksheets import submit


def say(label):
    return f"Invented {label}"


def full_agency(cast):
    """Answers with that rating. Its reports are signed."""
    world = busy_agency(cast)
    rating = written_rating(cast, say, "full", "AA", supporter=world.issuer.name)
    fill_in_the_past(cast, say, rating.bonds.get())
    write_everywhere(cast, say, rating)
    papers = [(write_file(f"{say(name)}.txt", say(name).encode()), "other") for name in ("paper", "mistake")]
    add_papers(cast.lead, rating, [(papers[0][0], current_checklist()[0].key), papers[1]])
    strike_out(cast.lead, rating.source_files.latest("id"), say("striking out"))
    submit(cast, rating)
    review(cast, rating)
    decide(cast, rating)
    accept(cast, rating)
    issue(cast, rating)
    correct(cast, rating, text={"opinion": say("corrected opinion")})
    keep_issuers_private(cast.compliance, [rating.issuer_id], say("private"))
    unbar_issuer(cast.compliance, bar_issuer(cast.compliance, rating.issuer, say("bar")), say("unbarring"))
    record_departure(
        cast.compliance, cast.reviewers[2], clock.today(), "client", say("employer"), [rating.issuer]
    )
    return rating

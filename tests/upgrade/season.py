"""The release's frozen cases are re-scored, and its people carry on into a surveillance."""

from ratings.models import Prompt, Standing
from ratings.season.board.plans import plans_for
from ratings.season.vendor_files.actions import choose_issuer
from tests.support.season import load, next_year, previewed, vendor_file


def check_season(cast, client):
    outstanding = Standing.objects.filter(status="outstanding", rating__version__key="pengyuan-corporate")
    standing = outstanding.order_by("id").first()
    delivery = previewed(cast.lead, vendor_file([("000001", "", "", *next_year())]))
    choose_issuer(cast.lead, delivery, delivery.companies.get().pk, standing.issuer)
    load(delivery)
    assert Prompt.objects.get(issuer=standing.issuer).move is not None
    plan = plans_for([standing.issuer_id], of_ratings_in_progress=False)[standing.issuer_id]
    assert (plan.lead, plan.methodology) == (standing.rating.lead, "pengyuan-corporate")
    assert standing.issuer.name in client.get("/surveillance/", {"attention": "statements"}).text

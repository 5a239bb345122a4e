"""The API over ratings that the release issued."""

from hashlib import sha256

from tests.support.api import caller, publish_all_of


def check_the_api(cast, rating):
    publish_all_of(cast, rating.issuer)
    api, report = caller(cast.lead), rating.reports.order_by("id").first()
    assert api.read(f"/ratings/{rating.pk}")["grade"] == rating.publication.grade
    assert sha256(api.get(f"/reports/{report.pk}/pdf").getvalue()).hexdigest() == report.file.sha256
    changes = api.read("/changes", limit=200)["results"]
    assert ("rating", rating.pk) in {(change["kind"], change["id"]) for change in changes if change["data"]}

import pytest
from django.urls import reverse

from ratings.issuers.actions import create_issuer
from tests.support.reports import issued_rating
from tests.support.worksheets import filled_rating


@pytest.mark.long
def test_peers_are_offered_by_industry_and_then_by_methodology(cast, client_of):
    def issuer(name, industry):
        return create_issuer(cast.lead, name=name, industry=industry)

    others = [("虚构甲", "航运", "pengyuan-leasing"), ("虚构乙", "造纸", "pengyuan-corporate")]
    for name, industry, methodology in [*others, ("虚构丙", "造纸", "pengyuan-leasing")][::-1]:
        issued_rating(cast, methodology, issuer=issuer(name, industry))
    url = reverse("exhibits:peers", args=[filled_rating(cast, issuer=issuer("虚构丁", "航运")).pk])
    for words, names in {"": "甲乙丙", "造纸": "乙丙", "丙": "丙"}.items():
        offered = client_of(cast.lead).get(url, {"q": words}).json()["peers"]
        assert "".join(peer["name"][-1] for peer in offered) == names

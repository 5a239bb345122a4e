import pytest

from ratings.issuers.actions import create_issuer


@pytest.fixture
def issuer(cast):
    return create_issuer(cast.compliance, name="虚构历史有限公司")

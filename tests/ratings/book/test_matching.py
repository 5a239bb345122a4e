import pytest

from ratings.book.matching import IssuerIndex, Known

RIVER = Known(1, "虚构江河（集团）有限公司", "91350100M000100Y43")
HILL = Known(2, "虚构市青山建设股份有限公司")


@pytest.fixture
def index():
    index = IssuerIndex()
    index.add(RIVER)
    index.add(HILL)
    index.add_name(HILL.id, "虚构青山水泥厂", former=True)
    return index


@pytest.mark.parametrize(
    ("name", "code", "issuer"),
    [
        ("虚构江河(集团)有限公司", "", RIVER),
        (" 虚构江河 （集团）有限公司", "", RIVER),
        ("", "91350100m000100y43", RIVER),
        ("虚构新名有限公司", RIVER.credit_code, RIVER),
        ("虚构青山水泥厂", "", HILL),
        (HILL.name, "91110000000000000X", HILL),
    ],
)
def test_a_code_or_an_exact_name_matches(index, name, code, issuer):
    assert index.match(name, code).issuer == issuer


@pytest.mark.parametrize(
    ("name", "candidates"),
    [
        ("虚构江河集团有限公司", [RIVER]),
        ("虚构青山建设集团有限公司", [HILL]),
        ("青山建设", [HILL]),
        ("虚构白云有限公司", []),
    ],
)
def test_anything_less_is_only_a_candidate(index, name, candidates):
    match = index.match(name)
    assert (match.issuer, match.candidates) == (None, candidates)


@pytest.mark.parametrize(
    ("name", "code"), [(HILL.name, RIVER.credit_code), (RIVER.name, "91110000000000000X")]
)
def test_a_name_and_a_code_that_disagree_match_nothing(index, name, code):
    match = index.match(name, code)
    assert (match.issuer, match.contradictory) == (None, True)

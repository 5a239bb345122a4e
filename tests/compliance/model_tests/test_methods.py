"""The statistics against SciPy and scikit-learn."""

import random
from math import atanh, sqrt, tanh

import pytest
from pytest import approx  # noqa: PT013

from compliance.model_tests.methods.discrimination import Outcome, accuracy_curve, accuracy_ratio
from compliance.model_tests.methods.distributions import t_limit, t_tails
from compliance.model_tests.methods.estimates import mean, rank_correlation, share, sign_test


@pytest.fixture(scope="module")
def stats():
    from scipy import stats

    return stats


def outcomes(seed, size=300):
    chance = random.Random(seed)
    risks = [chance.randrange(9) for _ in range(size)]
    return [Outcome(str(n), risk, chance.random() < risk / 25) for n, risk in enumerate(risks)]


def test_students_distribution(stats):
    for freedom in (1, 2, 3, 4, 9, 30, 501, 5000):
        assert t_limit(freedom) == approx(stats.t.ppf(0.975, freedom), abs=1e-8)
        for t in (0, 0.4, -2.1, 6):
            assert t_tails(t, freedom) == approx(2 * stats.t.sf(abs(t), freedom), abs=1e-11)


def test_shares_and_the_sign_test(stats):
    for count, size in [(0, 1), (1, 1), (0, 40), (7, 9), (33, 50), (25, 50), (1290, 2500)]:
        reference = stats.binomtest(count, size)
        assert share(count, size).interval == approx(
            tuple(reference.proportion_ci(method="wilson")), abs=1e-12
        )
        assert sign_test(count, size - count) == approx(reference.pvalue)
    assert sign_test(0, 0) == 1


@pytest.mark.parametrize("size", [5, 12, 400])
def test_means_and_rank_correlations_with_ties(stats, size):
    chance = random.Random(size)
    tiers = [chance.randrange(7) for _ in range(size)]
    gaps = [chance.randrange(-2, 2) + tier // 4 for tier in tiers]
    assert mean(gaps).interval == approx(tuple(stats.ttest_1samp(gaps, 0).confidence_interval()))
    (estimate, p_value), reference = rank_correlation(tiers, gaps), stats.spearmanr(tiers, gaps)
    assert (estimate.value, p_value) == approx((reference.statistic, reference.pvalue), abs=1e-10)


def test_the_correlations_interval_is_near_the_bootstraps(stats):
    chance = random.Random(3)
    first = [chance.gauss(0, 1) for _ in range(200)]
    second = [value + chance.gauss(0, 1.5) for value in first]
    reference = stats.bootstrap(
        (first, second), lambda a, b: stats.spearmanr(a, b).statistic, paired=True, n_resamples=500, rng=1
    )
    assert rank_correlation(first, second)[0].interval == approx(
        tuple(reference.confidence_interval), abs=0.035
    )


def test_what_has_no_spread_gets_no_interval():
    assert mean([1]).interval is mean([2, 2, 2]).interval is None
    assert rank_correlation([1, 1, 1, 1], [1, 2, 3, 4]) is rank_correlation([1, 2, 3], [3, 1, 2]) is None
    assert rank_correlation([1, 2, 3, 4], [4, 3, 2, 1])[0].value == -1
    assert accuracy_ratio([Outcome("a", 1, False)]) is accuracy_ratio([Outcome("a", 1, True)]) is None
    perfect = accuracy_ratio([Outcome(str(n), n, n > 2) for n in range(6)])
    assert (perfect.value, perfect.interval) == (1, None)
    assert accuracy_ratio([Outcome(str(n), 4, n > 2) for n in range(6)]).value == 0


@pytest.mark.parametrize("seed", range(3))
def test_the_accuracy_ratio_and_its_curve(seed):
    from sklearn.metrics import auc, roc_auc_score, roc_curve

    sample = outcomes(seed)
    _issuers, risks, defaulted = zip(*sample, strict=True)
    ratio, curve, defaults = accuracy_ratio(sample), accuracy_curve(sample), sum(defaulted)
    assert ratio.value == approx(2 * roc_auc_score(defaulted, risks) - 1)
    alarms, hits, _limits = roc_curve(defaulted, risks, drop_intermediate=False)
    assert [y for _x, y in curve] == approx(hits * defaults)
    assert [x - y for x, y in curve] == approx(alarms * (len(sample) - defaults))
    area = auc([x / len(sample) for x, _y in curve], [y / defaults for _x, y in curve])
    assert (area - 0.5) / (0.5 - defaults / len(sample) / 2) == approx(ratio.value)


def test_the_ratios_interval_is_delongs(stats):
    sample = outcomes(7)
    bad, good = ([each.risk for each in sample if each.defaulted is side] for side in (True, False))
    pairs = [[(b > g) + (b == g) / 2 for g in good] for b in bad]
    by_defaulter, by_survivor = (
        [stats.tmean(x) for x in lines] for lines in (pairs, zip(*pairs, strict=True))
    )
    ratio = accuracy_ratio(sample)
    error = 2 * sqrt(stats.sem(by_defaulter) ** 2 + stats.sem(by_survivor) ** 2)
    reach = stats.norm.ppf(0.975) * error / (1 - ratio.value**2)
    assert ratio.interval == approx([tanh(atanh(ratio.value) + side * reach) for side in (-1, 1)])


def test_repeating_each_issuers_rating_does_not_narrow_the_interval():
    sample = outcomes(7)
    assert accuracy_ratio(sample * 4).interval == approx(accuracy_ratio(sample).interval)

from core.remembered import digest_of
from ratings.exhibits.facts import Facts


def key_of(facts: Facts) -> tuple[object, ...]:
    """For `remembered`: everything that an exhibit or a check can read from these facts."""
    content = digest_of(facts.case, facts.peers, facts.stored, facts.scenarios)
    return facts.definition, facts.issuer, facts.decided, tuple(facts.grades.items()), content

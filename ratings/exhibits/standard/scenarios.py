"""The team's scenarios as an exhibit."""

from ratings.exhibits.facts import Facts
from ratings.exhibits.shapes import Table
from ratings.exhibits.standard.kinds import Standard


def scenario_table(facts: Facts, _standard: Standard) -> Table | None:
    # They list a worksheet's changes, whose wording in turn needs the exhibits.
    from ratings.scenarios.named.summary import summaries
    from ratings.scenarios.named.tables import report_table

    frozen = all("periods" in each for each in facts.scenarios)
    return report_table(
        facts.scenarios if frozen else summaries(facts.definition, dict(facts.case), facts.scenarios)
    )

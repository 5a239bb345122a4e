import pytest
from axe_playwright_python.sync_playwright import Axe

from tests.support.addresses import addresses, people_of
from tests.support.busy_agency import busy_agency

pytestmark = [pytest.mark.browser, pytest.mark.django_db(transaction=True)]

MAIN_PAGES = {
    "visitor": "accounts:sign_in api_reference:page",
    "analyst": """accounts:home accounts:profile ratings:list ratings:issuers ratings:issuer ratings:due
        ratings:papers ratings:declare ratings:choose_bonds
        ratings:start ratings:rating ratings:headroom worksheet:edit worksheet:what_if worksheet:revision
        scenarios:all scenarios:one
        write_up:edit write_up:chapter write_up:read write_up:versions write_up:arrange
        importing:preview committee:feedback reports:report methodologies:list""",
    "chair": "committee:meetings committee:meeting committee:reviews committee:decide committee:minutes",
    "member": "committee:schedule committee:meeting_minutes",
    "methodologist": "methodologies:version methodologies:edit methodologies:changes methodologies:impact",
    "compliance": """compliance:register compliance:exceptions compliance:statistics compliance:trail
        compliance:check_report compliance:verify compliance:independence ratings:checklist""",
    "administrator": "accounts:people accounts:person accounts:agency accounts:all_tokens",
}


def test_axe_finds_nothing_serious_on_the_main_pages(cast, page_of):
    world, axe, faults = busy_agency(cast), Axe(), []
    urls = {address.name: address.url for address in reversed(addresses(world))}
    for part, names in MAIN_PAGES.items():
        page = page_of(people_of(world)[part], locale="zh-CN")
        for name in names.split():
            assert page.goto(urls[name]).ok, name
            faults += [
                f"{name}: {fault['id']} at {fault['nodes'][0]['html'][:200]}"
                for fault in axe.run(page).response["violations"]
                if fault["impact"] in ("serious", "critical")
            ]
    assert not faults, "\n".join(faults)

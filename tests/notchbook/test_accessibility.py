"""axe-core on every page. A page template that it never saw fails the test: show it in `_other_pages`."""

import logging
from io import BytesIO
from unittest import mock
from zipfile import ZipFile

import pytest
from django.test.signals import template_rendered
from django.urls import reverse

from accounts.models import Provider
from accounts.sign_in.sessions import EXPIRED_PERSON
from accounts.single_sign_on.linking import link_people
from accounts.single_sign_on.providers import OpenId
from compliance.disclosure.marking import publish_issuers
from compliance.disclosure.site.contents import read_contents
from compliance.disclosure.site.writing import write_site
from core import clock
from core.locking import BusyError
from methodologies.versions.approving import approve_version
from ratings.season.board.orders import Choices, Order, queue_order
from ratings.season.vendor_files.actions import upload_delivery
from ratings.statements.uploads.actions import hold_files, read_for
from ratings.stress.running import start_stress_test
from tests.support import book
from tests.support.accessibility import Inspector, page_templates
from tests.support.addresses import addresses, people_of
from tests.support.busy_agency import busy_agency
from tests.support.cast import PASSWORD, started_rating
from tests.support.disclosure import bond_with, issuer_with
from tests.support.filings.documents import one_statement
from tests.support.filings.printing import scanned
from tests.support.season import next_year, vendor_file
from tests.support.worksheets import example_case, fill, submit

pytestmark = [pytest.mark.browser, pytest.mark.django_db(transaction=True)]

# An address is opened by the first of these who may, and by those for whom its page is another.
PARTS = ["visitor", "analyst", "methodologist", "administrator", "compliance", "head", "chair"]
OTHER_PARTS = {
    "ratings:rating": ["head"],
    "ratings:due": ["head"],
    "ratings:issuer": ["compliance"],
    "committee:decide": ["member", "chair"],
    "committee:meeting": ["chair"],
    "reports:report": ["chair"],
}
STAFF = "用户名,姓名,角色\ninvented,虚构委员,信评委委员\n"


def test_axe_finds_nothing_serious_on_any_page(
    cast, page_of, client_of, attempt, settings, live_server, tmp_path, caplog
):
    caplog.set_level(logging.ERROR, "django.request")
    world = busy_agency(cast)
    inspector = Inspector(page_of(locale="zh-CN", width=1366, height=768), live_server.url)
    settings.LANGUAGE_CODE = "zh-hans"

    for address in addresses(world):
        first = [part for part in PARTS if part in address.allowed][:1]
        for part in first + OTHER_PARTS.get(address.name, []):
            # An empty form brings out its errors.
            for method in ("get", "post") if part in first else ("get",):
                with attempt(people_of(world)[part], method, address.url) as answer:
                    pass
                inspector.look_at(answer, None if part in first else part)
    _other_pages(world, client_of, inspector.look_at, settings)
    _public_site(cast, inspector, tmp_path)

    print(f"axe saw {len(inspector.variants)} pages of the application, and {inspector.states} states in all")
    assert not inspector.faults, "\n".join(inspector.faults)
    assert sorted(page_templates() - inspector.templates) == []


def _other_pages(world, client_of, show, settings):
    """Those that only a step of some task leads to."""
    cast = world.cast
    lead, head, compliance, administrator = map(
        client_of, (cast.lead, cast.head, cast.compliance, cast.administrator)
    )
    token = {"name": "Invented", "scopes": "read", "days": 9, "password": PASSWORD}
    show(lead.post(reverse("accounts:new_token"), token))
    show(lead.get(reverse("ratings:start"), {"issuer": world.issuer.pk}))
    show(head.post(reverse("season:assign"), {"issuers": world.issuer.pk}))
    show(compliance.get(reverse("compliance:exceptions"), {"list": "assumptions"}))
    issuer_with(cast, "虚构待公开有限公司", {2020: "AA"})
    for ruling in ("publish-all", "private-all"):
        show(compliance.get(reverse("compliance:publishing_many"), {"do": ruling}))
    with mock.patch("accounts.tokens.views.paged", side_effect=BusyError):
        show(lead.get(reverse("accounts:tokens")))
    signed_out = client_of(cast.outsider)
    signed_out.logout()
    session = signed_out.session
    session[EXPIRED_PERSON] = cast.outsider.pk
    session.save()
    show(signed_out.post(reverse("ratings:new_issuer"), {"name": "Typed"}))

    rating = started_rating(cast)
    fill(cast, rating, example_case())
    submit(cast, rating)
    show(client_of(cast.second).get(reverse("committee:reviews", args=[rating.pk])), "to sign off")

    with book.read_here():
        for client, name, content in (
            (compliance, "import", book.RATINGS.replace("AA+", "?")),
            (compliance, "import", book.RATINGS),
            (administrator, "staff", STAFF),
        ):
            url = reverse(f"book:{name}")
            preview = client.post(url, {"upload": "", "files": book.uploads(content)}, follow=True)
            show(preview)
            seen = {"draft": preview.context["draft"].pk, "shown": preview.context["shown"]}
            if not preview.context["findings"].faults:
                show(client.post(url, seen | {"import": ""}, follow=True))

    approve_version(cast.approver, world.draft, world.draft.sha256, "An invented reason")
    show(lead.get(reverse("worksheet:new_version", args=[world.returned.pk])))

    # No worker runs, so each of these shows its progress.
    show(
        head.get(reverse("ratings:stress_progress", args=[start_stress_test(cast.head, [("cash", "5")]).pk]))
    )
    show(
        lead.get(
            upload_delivery(cast.lead, [vendor_file([("1", "甲", "", *next_year())])]).get_absolute_url()
        )
    )
    order = queue_order(cast.head, Order([world.issuer.pk], Choices(lead=cast.lead.pk), starts=False))
    show(head.get(reverse("season:order", args=[order.pk])))
    scan = [scanned(one_statement().pdf())]
    hold_files(cast.lead, world.returned, scan, {}, read_for(world.returned, scan, {}))
    show(lead.get(reverse("importing:preview", args=[world.returned.pk])))

    settings.OPENID = OpenId("https://provider.invalid", "notchbook", "a secret")  # Never reached.
    link_people(cast.administrator, Provider.OIDC, {cast.outsider.pk: "invented@example.com"})
    show(administrator.get(reverse("accounts:single_sign_on")))


def _public_site(cast, inspector, folder):
    issuer = issuer_with(cast, "虚构公开有限公司", {2020: "AA", 2021: "withdrawn", 2022: "A"})
    bond_with(cast, issuer, "虚构债券", {2022: "A"})
    publish_issuers(cast.compliance, [issuer.pk])
    archive, rendered = BytesIO(), mock.Mock()
    template_rendered.connect(rendered, weak=False)
    write_site(archive, read_contents(clock.today()), lambda percent: None)
    template_rendered.disconnect(rendered)
    inspector.templates |= {call.kwargs["template"].name for call in rendered.call_args_list}
    ZipFile(archive).extractall(folder)
    one_of_each = [min(folder.glob(f"{part}/*.html")) for part in ("issuers", "methodologies")]
    for path in [*folder.glob("*.html"), *one_of_each]:
        inspector.page.goto(path.as_uri())
        inspector.look(path.name)

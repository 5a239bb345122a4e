"""The OpenAPI document, the page made from it, and an outside tool's attempts to break what it describes."""

import re
import subprocess
import sys

import pytest
from django.urls import reverse

from notchbook.paths import ROOT
from tests.support.api import V1, earlier_report, publish_all_of, secret_of
from tests.support.busy_agency import busy_agency
from tests.support.cast import make_cast


def texts(node):
    for key, part in node.items() if isinstance(node, dict) else enumerate(node):
        if isinstance(part, dict | list):
            yield from texts(part) if key != "responses" else ()
        elif key in ("summary", "description"):
            yield part


def test_the_document_is_open_to_all_and_wholly_translated(client):
    document = client.get(f"{V1}/openapi.json", headers={"Accept-Language": "zh-CN"}).json()
    assert document["paths"][f"{V1}/cases/rate"]["post"]["summary"] == "测算案例"
    assert [text for text in texts(document) if text.isascii()] == []


@pytest.mark.django_db
def test_the_reference_has_every_operation_and_no_dead_or_outside_link(client):
    page, document = client.get(reverse("api_reference:page")), client.get(f"{V1}/openapi.json").json()
    assert "script-src 'self';" in page["Content-Security-Policy"]
    operations = {one["operationId"] for methods in document["paths"].values() for one in methods.values()}
    anchors = set(re.findall(r' id="(\w+)"', page.text))
    assert operations <= set(re.findall(r'href="#(\w+)"', page.text)) <= anchors
    assert not re.findall(r'(?:src|href)="(?:\w+:)?//', page.text)


@pytest.mark.processes
def test_no_command_waits_for_ninja():
    load = "import django, sys; django.setup(); import notchbook.urls; sys.exit('ninja' in sys.modules)"
    subprocess.run([sys.executable, "-c", load], check=True, cwd=ROOT)


def test_schemathesis_finds_no_server_error_and_no_undocumented_answer(site, tmp_path):
    cast = make_cast()
    world = busy_agency(cast)
    earlier_report(cast, world.issuer)
    publish_all_of(cast, world.issuer)
    # Real ids, or it would meet little but 404.
    ids = {"issuers": world.issuer, "bonds": world.bond, "ratings": world.issued, "reports": world.report}
    config = f'[parameters]\n"path.rating_id" = {world.returned.pk}\n' + "".join(
        f'[[operations]]\ninclude-path = "{V1}/{name}/{{id}}"\nparameters = {{"path.id" = {row.pk}}}\n'
        for name, row in ids.items()
    )
    (tmp_path / "schemathesis.toml").write_text(config)
    site.environment["NOTCHBOOK_API_CALLS"] = "1000000"
    site.serve()
    checks = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance"
    command = [
        *(sys.executable, "-c", "from schemathesis.cli import schemathesis; schemathesis()"),
        *("run", f"http://127.0.0.1:{site.port}{V1}/openapi.json", "--checks", checks),
        *(
            "--header",
            f"Authorization: Bearer {secret_of(cast.lead)}",
            "--phases",
            "examples,coverage,fuzzing",
        ),
        *("--seed", "1", "--max-examples", "20", "--generation-database", "none", "--no-color"),
    ]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=600)
    print(done.stdout)
    assert done.returncode == 0, done.stdout + done.stderr + site.log()
    assert "Tested: 15" in done.stdout
    assert "Traceback" not in site.log()

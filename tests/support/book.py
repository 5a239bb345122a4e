"""Invented books, as text."""

from unittest import mock

from django.core.files.uploadedfile import SimpleUploadedFile

from ratings.book.findings import Choices
from ratings.book.planning.plan import plan_import
from ratings.book.storing import store_plan
from ratings.statements.reader.formats import read_sheets
from ratings.statements.reader.results import Source

RIVER, HILL, CLOUD = "虚构江河（集团）有限公司", "虚构青山股份有限公司", "虚构白云有限公司"
CODE = "91350100M000100Y43"
RATINGS = f"""公司名称,评级日期,主体级别,评级展望
{RIVER},2021-06-20,AA+,稳定
{HILL},2020-06-15,A+,负面
{RIVER},2020-06-25,AA,正面
"""


def read_here():
    """Without the child process, which takes half a second to start."""
    return mock.patch("ratings.book.reading.opening._in_child", read_sheets)


def sources(*files):
    contents = (file.encode() if isinstance(file, str) else file for file in files)
    return [Source("abcdefgh"[index], content) for index, content in enumerate(contents)]


def uploads(*files):
    return [SimpleUploadedFile(source.name, source.content) for source in sources(*files)]


def plan_of(*files, **choices):
    with read_here():
        return plan_import(sources(*files), Choices(**choices))


def bring(cast, *files, **choices):
    plan = plan_of(*files, **choices)
    assert not plan.findings.stop_the_import, (plan.findings.faults, plan.findings.unanswered)
    return +store_plan(cast.compliance, plan, lambda percent: None)


def entries_of(plan):
    assert not plan.findings.stop_the_import, (plan.findings.faults, plan.findings.unanswered)
    events = (event for dossier in plan.dossiers for event in dossier.events)
    return sorted((e.issuer.name, str(e.on), e.grade or e.kind, e.outlook, e.watch) for e in events)


def faults_of(plan):
    return {fault.place: fault.text for fault in plan.findings.faults}

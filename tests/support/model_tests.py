"""Invented ratings for a model test, and running one through the real actions."""

import csv
import io
import json
import random
from datetime import date, timedelta

from compliance.model_tests.approving import review_model_test, submit_model_test
from compliance.model_tests.models import ModelTest
from compliance.model_tests.running import start_model_test
from core.files.storage import write_file
from core.jobs import run_due_jobs
from methodologies.engine import notch
from tests.support.reports import stand_in_renderer
from tests.support.versions import GOLDEN, in_force
from tests.support.worksheets import example_case

# The table that the invented agency really follows, which is stricter than the shipped one.
TRUE_CUTOFFS = {"AAA": 88, "AA+": 82, "AA": 75.5, "AA-": 70, "A+": 65, "A": 60.5, "A-": 56}
HEADINGS = ["受评主体", "评级日期", "行业", "基础评分", "政府支持", "最终级别", "违约日期"]


def true_grade(score):
    return next((grade for grade, cutoff in TRUE_CUTOFFS.items() if score >= cutoff), "BBB+")


def noisy_rows(issuers, seed=1):
    """Under `HEADINGS`. Three in ten are overridden by a notch, and the weak default more often."""
    chance, rows = random.Random(seed), []
    for number in range(issuers):
        score, support = round(chance.uniform(52, 94), 2), chance.choice([0, 0, 1, 2])
        grade = notch(true_grade(score), support + chance.choices([-1, 0, 1], [15, 70, 15])[0])
        on = date(2020, 1, 1) + timedelta(days=chance.randrange(1000))
        default = on + timedelta(days=200) if chance.random() < (80 - score) / 90 else ""
        industry = chance.choice(["金融控股", "金融控股", "资产管理", "创业投资"])
        rows.append([f"虚构{number}号金融公司", on, industry, score, support, grade, default])
    return rows


def as_csv(rows, headings=HEADINGS):
    out = io.StringIO()
    csv.writer(out).writerows([headings, *rows])
    return out.getvalue().encode()


def as_lines(cases):
    return "\n".join(json.dumps(case, ensure_ascii=False) for case in cases).encode()


def run_test(cast, content=None, key=GOLDEN, name="虚构案例.csv", **options):
    """The test, or else its job."""
    job = start_model_test(
        cast.methodologist, in_force(key), content and write_file(name, content), **options
    )
    run_due_jobs()
    job.refresh_from_db()
    return ModelTest.objects.filter(job_id=job.pk).first() or job


def approve_test(cast, test, text="Invented finding", note=""):
    submit_model_test(cast.methodologist, test, "fit", text)
    review_model_test(cast.approver, test, True, note)
    return ModelTest.objects.get(pk=test.pk)


def approved_upload(cast, say):
    """With a typed text wherever a test can hold one."""
    case = example_case(GOLDEN) | {"issuer": say("issuer"), "industry": say("industry"), say("key"): 1}
    test = run_test(cast, as_lines([case | {"grade": "AA", "default": False}]), name=say("cases"))
    test = approve_test(cast, test, say("test finding"), say("test note"))
    with stand_in_renderer():
        run_due_jobs()
    return test

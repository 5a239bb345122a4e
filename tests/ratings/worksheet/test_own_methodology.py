"""The worksheet of an agency's own methodology, which has none of the usual parts."""

import re
from hashlib import sha256

from django.urls import reverse

from core import clock
from methodologies.models import MethodologyVersion
from ratings.write_up.chapters.saving import write_chapter
from tests.support.cast import started_rating
from tests.support.chapters import lines
from tests.support.worksheets import submit

SOURCE = """
format: 1
id: invented-ports
version: "1"
title: {zh: 虚构港口方法, en: Invented ports}
publisher: {zh: 虚构机构, en: An invented agency}
scope: {zh: 港口, en: Ports}
references:
  manual: {zh: 手册, en: The manual}
years: {source: manual}
items:
  required: [berths]
  extra:
    berths: {label: {zh: 泊位数, en: Berths}, unit: number}
steps:
  size:
    kind: indicator
    label: {zh: 规模, en: Size}
    unit: number
    years: latest
    formula: berths
    bands: {">= 10": 2, "< 10": 1}
    source: manual
  total: {kind: weighted_sum, label: {zh: 得分, en: Score}, weights: {size: 100}, source: manual}
  grade:
    kind: bands
    label: {zh: 级别, en: Grade}
    unit: grade
    of: total
    bands: {">= 2": a, "< 2": bb}
    source: manual
grades: {indicative: grade, standalone: grade, model: grade}
"""


def test_it_asks_for_its_own_item_alone_and_reaches_a_revision(cast, client_of, post_change):
    digest = sha256(SOURCE.encode()).hexdigest()
    MethodologyVersion.objects.create(
        key="invented-ports", number=1, source=SOURCE, sha256=digest, effective_from=clock.today()
    )
    rating, client = started_rating(cast, "invented-ports"), client_of(cast.lead)
    html = client.get(reverse("worksheet:edit", args=[rating.pk])).text
    assert re.findall(r'data-item="(\w+)"[^>]*\basked', html) == ["berths"]
    assert 'id="judgments.' not in html
    assert 'id="year_weights"' not in html

    post_change(rating, {f"statements.{clock.today().year - 1}.berths": "12"})
    post_change(rating, {"unit": "亿元", "convert": "on"})
    post_change(rating, {"scope_confirmed": "on", "outlook": "stable"})
    write_chapter(cast.lead, rating, "opinion", lines("虚构"))
    assert submit(cast, rating).model_grade == "A"
    for name in ("worksheet:revision", "worksheet:what_if"):
        assert "Berths" in client.get(reverse(name, args=[rating.pk])).text

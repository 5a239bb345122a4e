import re

import pytest
from django.template import Context, Template
from django.utils.html import escape, strip_tags

from methodologies.engine import headroom, rate, rate_partial, shipped_definition, shipped_sources


def render(tag, **context):
    return Template("{% load explain %}{% " + tag + " %}").render(Context(context))


def words(html):
    return " ".join(strip_tags(html.replace("><", "> <")).split())


def example(key="golden-financial"):
    definition = shipped_definition(key)
    return definition, next(iter(definition.examples.values())).case


@pytest.mark.parametrize("key", shipped_sources())
def test_every_step_opens_to_its_hit_its_inputs_and_its_sources(key):
    result = rate(*example(key))
    page = render("result_steps result", result=result)
    for step in result.steps:
        [html] = re.findall(rf'id="step-{step.id}">.*?</details>', page, re.DOTALL)
        hits = [escape(step.table.rows[step.hit[0]][step.hit[1]].en)] if step.hit else []
        assert re.findall(r'class="hit"[^>]*>([^<]*)<', html) == hits
        assert html.count('"source-house"') == sum(source.house for source in step.sources)
        assert html.count('"source-published"') == sum(not source.house for source in step.sources)
        yearly = [*step.years, *(value for line in step.inputs for value in line.years)]
        assert all(value.display in html for value in yearly)
        assert all(value.weight in html for value in step.years if len(step.years) > 1)
    assert set(re.findall(r'href="#([^"]+)"', page)) <= set(re.findall(r'id="([^"]+)"', page))


def test_opening_balances_forecasts_and_weights_stand_under_their_years():
    definition, case = example()
    step = rate(definition, case).step("return_on_equity")
    first, second, third = case["years"]
    text = words(render("step_detail step", step=step))
    assert f"Input {first - 1} {first} {second} {third} Forecast" in text
    assert "Year weight 40% 40% 20%" in text


def test_an_adjusted_figure_shows_the_reported_one_and_its_reason_as_text():
    definition, case = example()
    case["adjusted_items"] = [
        {"item": "total_equity", "year": case["years"][0], "value": "77", "reason": "<b>Why"}
    ]
    step = rate(definition, case).step("net_assets")
    html = render("step_detail step", step=step)
    assert f"<s>{step.inputs[0].years[0].reported}</s>" in html
    assert "&lt;b&gt;Why" in html


@pytest.mark.parametrize("key", shipped_sources())
def test_an_empty_case_gives_a_chain_with_no_grade(key):
    definition = shipped_definition(key)
    result = rate_partial(definition, {"methodology": key})
    assert "data-model-grade>—<" in render("result_chain result", result=result)
    assert "step-pending" in render("result_steps result", result=result)
    assert "once the inputs give" in render(
        "headroom_chart result case", result=rate_partial(definition, {}), case={}
    )


def test_the_chain_ends_in_the_grade_with_its_caveat():
    result = rate(*example())
    html = render("result_chain result", result=result)
    assert f"data-model-grade>{result.model_grade[0]}<" in html
    assert escape(result.definition.grades.caveat.en) in html


def test_the_headroom_chart_keeps_the_order_and_says_what_cannot_move_the_grade():
    definition, case = example("pengyuan-corporate")
    rows, html = (
        headroom(definition, case),
        render("headroom_chart r case", r=rate(definition, case), case=case),
    )
    assert re.findall(r'<th scope="row">([^<]*)', html) == [escape(row.label.en) for row in rows]
    assert (
        html.count("cannot move it alone") == sum((row.up is None) + (row.down is None) for row in rows) > 0
    )


def test_a_comparison_marks_only_what_differs():
    definition, case = example()
    before = rate(definition, case)
    case["adjustments"] = [
        *case.get("adjustments", []),
        {"factor": "corporate_support", "amount": 1, "reason": "Why"},
    ]
    html = render("result_comparison before after", before=before, after=rate(definition, case))
    assert re.findall(r'class="differs">\s*<th scope="row">([^<]*)', html) == ["Model grade"]
    assert "Notches: +1" in html

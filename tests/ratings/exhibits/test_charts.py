from decimal import Decimal
from xml.etree.ElementTree import fromstring

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.refusals import Refusal
from ratings.exhibits.drawing import draw
from ratings.exhibits.own import chart_of_table
from ratings.exhibits.shapes import Chart, Series, Stake

SVG = "{http://www.w3.org/2000/svg}"
HOLDERS = ["序号", "股东名称", "持股数量（万股）", "持股比例（%）", "被持股公司"]


def chart(kind, *rows):
    return chart_of_table([row.split("|") for row in rows], kind, ["虚构公司"])


def values(series):
    return {each.name: [None if n is None else str(n) for n in each.values] for each in series}


def test_periods_go_along_the_axis_oldest_first_and_percentages_get_their_own_scale():
    drawn = chart(
        "stacked",
        "项目（亿元）|2025年|2024年",
        "甲|1,200.5|(3)",
        "其中：乙|1|1",
        "丙|—|2",
        "合计|9|9",
        "毛利率|12.5%|/",
    )
    assert (drawn.categories, drawn.unit) == (("2024年", "2025年"), "亿元")
    assert values(drawn.series) == {"甲": ["-3", "1200.5"], "丙": ["2", None]}
    assert values(drawn.ratios) == {"毛利率": [None, "12.5"]}


def test_a_pie_shows_the_latest_period_without_the_total():
    drawn = chart("pie", "地区|2024年|2025年", "东|1|3", "西|2|4", "合计|3|7")
    assert (drawn.categories, values(drawn.series)) == (("东", "西"), {"2025年": ["3", "4"]})


def test_merged_headings_are_joined():
    drawn = chart("columns", "产品|2025年|2025年", "产品|收入|毛利率(%)", "甲|10|20", "乙|5|15")
    assert (list(values(drawn.series)), list(values(drawn.ratios))) == (["2025年 收入"], ["2025年 毛利率(%)"])


@pytest.mark.parametrize(
    ("kind", "rows", "cause"),
    [
        ("columns", ["项目|2025年", "甲|约三成"], "“约三成” .row “甲”, column “2025年”. is not a number"),
        ("columns", ["项目|2025年"], "needs headings"),
        ("lines", ["项目|2025年", "甲|"], "no figures"),
        ("pie", ["项目|金额", "甲|-1", "乙|3"], "negative"),
        ("bars", ["项目|金额|占比(%)", "甲|1|2"], "amounts and percentages"),
        ("pie", ["项目|金额", *(f"第{n}|1" for n in range(13))], "Shorten the table"),
        ("ownership", ["股东|金额", "甲|1"], "a column headed"),
        ("ownership", ["股东|比例", "甲|60", "乙|50"], "come to 110%"),
        (
            "ownership",
            ["股东|比例|被持股公司", "甲|60|", "乙|50|丙"],
            "No chain of holdings joins “乙” and “丙”",
        ),
        ("ownership", ["股东|比例", *(f"第{n}|1" for n in range(13))], "side by side"),
    ],
)
def test_what_cannot_be_drawn_is_refused_with_its_cause(kind, rows, cause):
    with pytest.raises(Refusal, match=cause):
        chart(kind, *rows)


def test_holders_and_subsidiaries_make_two_trees_and_a_cross_holding_ends():
    rows = [
        "1|甲|6|60|",
        "2|乙|4|40|虚构公司",
        "3|丙|1|100|甲",
        "4|甲|1|10|丙",
        "5|公司|1|80|丁",
        "合计|合计|10|100|",
    ]
    drawn = chart("ownership", "|".join(HOLDERS), *rows)
    above = Stake("丙", Decimal(100), (Stake("甲", Decimal(10)),))
    assert drawn.holders == (Stake("甲", Decimal(60), (above,)), Stake("乙", Decimal(40)))
    assert drawn.subsidiaries == (Stake("丁", Decimal(80)),)


def test_a_negative_hangs_below_zero_and_a_gap_has_no_column():
    svg = fromstring(
        draw(Chart("columns", ("a", "b", "c"), (Series("s", (Decimal(20), None, Decimal(-10))),)))
    )
    up, down, _legend = (
        {key: float(each.get(key)) for key in ("y", "height")} for each in svg.iter(f"{SVG}rect")
    )
    assert up["y"] + up["height"] == pytest.approx(down["y"], abs=0.02)
    assert up["height"] == pytest.approx(2 * down["height"], abs=0.02)
    assert "—" in svg.itertext()


def test_typed_markup_stays_text():
    markup = '</text><script>alert(1)</script>"'
    for kind in ("columns", "bars", "pie", "ownership"):
        html = draw(chart(kind, f"{markup}|{markup}%", f"{markup}|5", "乙|6"), colour='red" onload="x')
        assert {each.tag.removeprefix(SVG) for each in fromstring(html).iter()} <= {
            "svg",
            "g",
            "text",
            "rect",
            "path",
            "circle",
        }
        assert "onload" not in html
        assert "style" not in html


@settings(max_examples=60, deadline=None)
@given(
    st.sampled_from(["columns", "stacked", "lines", "bars"]),
    st.lists(
        st.lists(st.none() | st.decimals(-(10**9), 10**9, places=3), min_size=3, max_size=3),
        min_size=1,
        max_size=4,
    ),
    st.text("很长的名称 Long name", min_size=1, max_size=200),
)
def test_any_figures_and_names_stay_inside_the_picture(kind, figures, name):
    series = tuple(Series(name, tuple(each)) for each in figures)
    svg = fromstring(
        draw(Chart(kind, (name,) * 3, series, "亿元", series[:1] if kind != "bars" else (), "%"))
    )
    _left, _top, width, height = map(float, svg.get("viewBox").split())
    for each in svg.iter():
        if (x := each.get("x", each.get("cx"))) is not None:
            y = float(each.get("y", each.get("cy")))
            assert 0 <= float(x) <= float(x) + float(each.get("width", 0)) <= width
            assert 0 <= y <= y + float(each.get("height", 0)) <= height

from django.urls import reverse
from playwright.sync_api import expect

from methodologies.engine import distance
from ratings.scenarios.named.summary import summaries_of
from tests.support.committee import convene, review
from tests.support.scenarios import add_projection
from tests.support.worksheets import filled_rating, submit, worksheet_of


def type_in(page, label, text, state="saved"):
    with page.expect_response("**/save/"):
        page.get_by_label(label, exact=True).fill(text)
        page.keyboard.press("Tab")
    expect(page.locator("#save-status")).to_have_attribute("data-state", state)


def test_a_downside_scenario_reaches_the_committee(cast, page_of):
    rating, page = filled_rating(cast), page_of(cast.lead)
    page.goto(reverse("worksheet:edit", args=[rating.pk]))
    page.get_by_role("link", name="Scenarios").click()
    page.get_by_role("button", name="Add a base case").click()
    expect(page.locator("#result")).to_contain_text("Enter them: Dividend payout")
    type_in(page, "Dividend payout (%) 2026", "30")
    expect(page.get_by_label("Dividend payout (%) 2028")).to_have_attribute("placeholder", "30")
    page.get_by_role("link", name="Side by side").click()
    page.get_by_role("button", name="Add a downside case").click()
    type_in(page, "Gross margin (%) 2026", "l4", "failed")
    expect(page.locator(".field-error")).to_contain_text("is not a number")
    type_in(page, "Gross margin (%) 2026", "14")
    type_in(page, "Revenue growth (%) 2026", "-20%")
    type_in(page, "Name", "需求下滑（虚构）")
    page.locator("#statements").get_by_role("button", name="44.00").first.click()
    expect(page.locator(":popover-open")).to_contain_text("previous(Revenue) × (1 + Revenue growth ÷ 100)")
    page.keyboard.press("Escape")
    expect(page.locator("[popover]:visible")).to_have_count(0)
    page.get_by_label("What moves").select_option("sales_margin")
    page.get_by_role("button", name="Work it out").click()
    expect(page.locator("#answer")).to_contain_text("steps of 0.5 points")
    # Leaving at once must not lose what was being typed.
    page.get_by_label("Grounds").fill("虚构：主要客户流失")
    page.get_by_role("link", name="Side by side").click()
    expect(page.locator("table").first).to_contain_text("虚构：主要客户流失")

    base, downside = summaries_of(worksheet_of(rating))
    assert distance(base["grade"], downside["grade"]) < 0
    revision = submit(cast, rating)
    review(cast, rating)
    convene(cast, rating)
    member = page_of(cast.members[1])
    member.goto(reverse("committee:decide", args=[rating.pk]))
    card = member.locator("#scenarios")
    expect(card).to_contain_text(f"{revision.model_grade} → {downside['grade']}")
    card.get_by_role("link", name="需求下滑（虚构）").first.click()
    member.locator("#statements").get_by_role("button", name="44.00").first.click()
    expect(member.locator(":popover-open")).to_contain_text("-20")


def test_a_clash_keeps_both_values_until_the_second_analyst_chooses(cast, page_of):
    rating = filled_rating(cast)
    url = reverse("scenarios:one", args=[rating.pk, add_projection(cast.lead, rating, years="1")])
    one, other = page_of(cast.lead), page_of(cast.second)
    for page in (one, other):
        page.goto(url)
    type_in(one, "Gross margin (%) 2026", "15")
    type_in(one, "Interest rate (%) 2026", "7")
    type_in(other, "Gross margin (%) 2026", "12", "failed")
    expect(other.locator(".field-error")).to_contain_text("“15”")
    expect(other.get_by_label("Interest rate (%) 2026")).to_have_value("7")
    other.get_by_label("Gross margin (%) 2026").press("Enter")
    expect(other.locator("#save-status")).to_have_attribute("data-state", "saved")
    assert worksheet_of(rating).scenarios[0]["drivers"]["sales_margin"] == {"2026": "12"}


def test_a_percentage_in_a_what_if_moves_the_grids_totals_and_is_kept_as_a_scenario(cast, page_of):
    rating, page = filled_rating(cast), page_of(cast.lead)
    page.goto(reverse("worksheet:what_if", args=[rating.pk]))
    revenue, profit = (
        page.locator(f"[name='statements.2025.{key}']") for key in ("revenue", "profit_before_tax")
    )
    for typed, shown, follows in (("-20%", "44", "-6"), ("55", "55", "5"), ("-10%", "49.5", "-0.5")):
        revenue.fill(typed)
        revenue.press("Enter")
        expect(profit).to_have_value(follows)
        expect(revenue).to_have_value(shown)
    page.get_by_role("button", name="Keep it").click()
    expect(page.locator("details.card")).to_contain_text("-10%")
    page.get_by_label("Statement item").select_option("interest_expense")
    page.get_by_label("Size").fill("50")
    page.get_by_role("button", name="Add the shock").click()
    expect(page.locator("details.card")).to_contain_text("+50%")


def test_what_is_typed_before_the_script_arrives_is_saved(cast, page_of):
    rating, page, held = filled_rating(cast), page_of(cast.lead), []
    page.route("**/scenarios.js", lambda route: held.append(route))
    scenario = add_projection(cast.lead, rating, years="1")
    with page.expect_request("**/scenarios.js"):
        page.goto(reverse("scenarios:one", args=[rating.pk, scenario]), wait_until="commit")
    page.get_by_label("Gross margin (%) 2026", exact=True).fill("15")
    page.keyboard.press("Tab")
    with page.expect_response("**/save/") as saving:
        held[0].continue_()
    assert saving.value.request.post_data.count("value%3A") == 1
    assert worksheet_of(rating).scenarios[0]["drivers"]["sales_margin"] == {"2026": "15"}

"""Opening the report from disk in headless Chromium."""

import pytest
from browsing import IN_A_BROWSER, MARKUP, expect, visiting
from mistaken import CASES
from support import fake_katago, run

pytestmark = IN_A_BROWSER
CASE = CASES["connect"]  # a snapback: D1, C1, and D1 again


@pytest.fixture
def address(tmp_path):
    games = b"".join(CASE.sgf(f"PB[{MARKUP}]C[{MARKUP}]DT[202{n}]") for n in range(4))
    katago = fake_katago("E5", CASE.at_stake, "then=D6")
    run(
        "annotate", "-", "-o", "a.html", "--katago", katago, "--comments", input=games, cwd=tmp_path
    )
    return (tmp_path / "a.html").as_uri()


def numbers(figure):
    return figure.locator("g[data-from]:visible text")


def test_a_line_is_stepped_through_and_no_request_leaves_the_page(browser, address):
    with visiting(browser, address) as page:
        expect(page.locator("h1")).to_have_text(MARKUP)
        expect(page.locator("img, b:text('bold')")).to_have_count(0)
        figure = page.locator("figure", has_text="Better: E5").first
        for step, shown in (("0/2", []), ("1/2", ["1"]), ("2/2", ["1", "2"])):
            figure.get_by_label("Next move").click()
            expect(figure.locator("output")).to_have_text(step)
            expect(numbers(figure)).to_have_text(shown)
        figure.get_by_label("Next move").click()
        expect(numbers(figure)).to_have_text(["1", "2"])


def test_it_reads_without_scripts_on_a_phone(browser, address):
    phone = {"java_script_enabled": False, "viewport": {"width": 360, "height": 700}}
    with visiting(browser, address, **phone) as page:
        figure = page.locator("figure", has_text="Better: E5").first
        expect(numbers(figure)).to_have_text(["1", "2"])
        expect(page.locator("button")).to_have_count(0)
        assert page.evaluate("document.documentElement.scrollWidth") == 360

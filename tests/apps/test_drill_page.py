"""Playing the drill in headless Chromium."""

import re

import pytest
from browsing import IN_A_BROWSER, MARKUP, choose, click, expect, viewing
from mistaken import CASES

from goconnect import Point, load
from goconnect.apps.viewer.files import OpenFile
from goconnect.study.schedule import Schedule

pytestmark = IN_A_BROWSER


def start(page, sentence):
    expect(page.locator("#title")).to_contain_text("against")
    choose(page, "drill")
    expect(page.locator("#task")).to_contain_text(sentence, timeout=60_000)


def solve(page):
    """Play the moves that the server gives as the solution, as far as the reader answers them."""
    with page.expect_response(
        lambda reply: "/api/drill?" in reply.url and "problem" in reply.json()
    ) as got:
        page.click("#next")
    solution = got.value.json()["problem"]["solution"]
    expect(page.locator("#hint")).to_be_enabled()
    for point, reply in zip(solution[::2], [*solution[1::2], None], strict=True):
        click(page, point)
        expect(page.locator("#drill-status")).to_contain_text(
            f"plays {reply}." if reply else "You won"
        )


@pytest.mark.parametrize("kind", CASES)
def test_wrongly_then_rightly_to_the_end_and_after_a_restart(browser, kind):
    case = CASES[kind]
    (game,) = games = load(case.sgf())
    with viewing(browser, OpenFile(games), case.katago) as page:
        start(page, case.sentence)
        expect(page.locator("#board :is(.better, .wrong, .number)")).to_have_count(0)
        expect(page.locator("#drill-story")).to_be_empty()
        click(page, Point(*game.moves[0][1]))
        expect(page.locator("#drill-status")).to_contain_text("You lost")
        solve(page)
        expect(page.locator("#drill-story")).to_contain_text("about 24 points")
        page.click("#next")
        expect(page.locator("#task")).to_contain_text("All 1 solved.")
    with viewing(browser, OpenFile(games), case.katago) as page:
        start(page, "All 1 solved.")


def test_a_hint_and_the_solution_count_as_a_miss(browser):
    case = CASES["kill"]
    with viewing(browser, OpenFile(load(case.sgf(f"PB[{MARKUP}]"))), case.katago) as page:
        start(page, case.sentence)
        expect(page.locator("#drill-source")).to_contain_text(MARKUP)
        page.click("#hint")
        expect(page.locator("#board .better")).to_have_count(1)
        page.click("#solution")
        expect(page.locator("#drill-status")).to_have_text(re.compile("^The solution: E1"))
        page.click("#retry")
        expect(page.locator("#board .number")).to_have_count(0)
        page.keyboard.press("n")
        expect(page.locator("#drill-count")).to_contain_text("0 solved, 1 to do again.")
        assert [each.streak for each in Schedule().standings().values()] == [0]
        page.reload()
        expect(page.locator("#task")).to_have_text(case.sentence)

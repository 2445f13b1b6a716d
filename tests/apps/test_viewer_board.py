"""The viewer's board in headless Chromium: it keeps the user's work, and says what is true."""

import json
import re

import pytest
from browsing import IN_A_BROWSER, choose, click, drop, expect, viewing
from mistaken import CASES
from support import LEFT_OPEN, SAMPLES, fake_katago, names, run, strong_game, zipped

from goconnect import annotate, load
from goconnect.apps.viewer.files import OpenFile

pytestmark = IN_A_BROWSER
KATAGO = fake_katago("E5", "D5,D4")


@pytest.fixture
def page(browser):
    with viewing(browser, OpenFile(load(b"(;SZ[9]PB[kim])"))) as page:
        expect(page.locator(".spot")).to_have_count(81)
        yield page


def stones(page, count):
    expect(page.locator(".stone")).to_have_count(count)


def opened(page, text):
    drop(page, text.replace("(;", "(;PW[opened]", 1))
    expect(page.locator("#title")).to_contain_text("opened")


def downloaded(page, button):
    with page.expect_download() as download:
        page.click(button)
    return load(download.value.path())


def set_up_a_jump(page):
    choose(page, "setup")
    click(page, "E4", "E6")
    choose(page, "W")
    click(page, "D5", "F5")
    stones(page, 4)


def held(page, route):
    """Return a function that lets the requests to this route go on."""
    waiting = []
    page.route(f"**/api/{route}", lambda request: waiting.append(request))
    return lambda: ([request.continue_() for request in waiting], page.unroute(f"**/api/{route}"))


def test_territory_and_the_score(browser):
    with viewing(browser, OpenFile(load(SAMPLES / "game-9x9.sgf"))) as page:
        expect(page.locator("#graph .move")).to_have_text(["0", "10", "20", "30", "40"])
        page.click("#to-end")
        result = json.loads(run("score", SAMPLES / "game-9x9.sgf", "--json").stdout)["result"]
        expect(page.locator("#lead")).to_contain_text(result, timeout=30_000)
        page.fill("#move", "20")
        expect(page.locator("#lead")).to_be_empty()
        page.check("#territory")
        expect(page.locator("#lead")).to_contain_text(re.compile("leads by|even"))
        assert page.locator(".owned").count() > 20


def test_a_territory_mistake_shows_its_area(browser):
    with viewing(browser, OpenFile(load(b"(;SZ[9];B[aa])")), fake_katago("E5", "D5,E5")) as page:
        page.locator("#mistakes button").click()
        expect(page.locator("#board .area")).to_have_count(2)


def test_a_position_is_saved_whole_and_opens_as_it_was(page):
    opened(page, "(;SZ[9]PL[W]AB[cc][dc][ee]AW[gg][gf]C[Mine.]LB[aa:a long label]CR[cc])")
    expect(page.locator("#turn")).to_have_text("White to play")
    (saved,) = downloaded(page, "#save")
    assert all(part in saved.to_sgf() for part in (b"PL[W]", b"C[Mine.]", b"long label", b"CR[cc]"))
    click(page, "A1")
    stones(page, 6)
    choose(page, "setup")
    choose(page, "white")
    choose(page, "paper")
    click(page, "E5", "H2")
    (saved,) = downloaded(page, "#save")
    assert names(saved.board().stones("b")) == ["C7", "D7", "E5", "H2"]
    choose(page, "study")
    drop(page, saved.to_sgf().decode())
    expect(page.locator(".markup.triangle")).to_have_count(2)
    stones(page, 7)
    expect(page.locator("#turn")).to_have_text("White to play")


@pytest.mark.parametrize("button", ["#leave", "[data-side='13']", "#forks button >> nth=1"])
def test_a_set_up_that_was_left_can_be_brought_back(page, button):
    opened(page, "(;SZ[9](;B[aa])(;B[ab]))")
    set_up_a_jump(page)
    page.click(button)
    expect(page.locator("#bring-back")).to_be_visible()
    page.click("#bring-back")
    stones(page, 4)
    expect(page.locator(".spot")).to_have_count(81)


def test_a_fight_shows_the_stone_at_once_and_leaves_the_set_up(page):
    set_up_a_jump(page)
    page.locator("#links li", has_text="Black E4 to E6").get_by_text("Connect").click()
    expect(page.locator("#status")).to_contain_text("Your move")
    release = held(page, "spar")
    click(page, "A1")
    stones(page, 5)
    release()
    stones(page, 6)
    page.click("#leave")
    stones(page, 4)


def test_every_listed_fight_opens_as_one_that_can_be_won(browser):
    with viewing(browser, OpenFile(load(SAMPLES / "game-19x19.sgf"))) as page:
        expect(page.locator("#title")).to_contain_text("GNU Go")
        page.fill("#move", "90")
        expect(page.locator("#played")).to_contain_text("90.")
        choose(page, "fight")
        buttons = page.locator("#map[aria-busy=false] #links button")
        expect(buttons.first).to_be_visible(timeout=30_000)
        for number in range(buttons.count()):
            buttons.nth(number).click()
            expect(page.locator("#status")).to_contain_text("Your move")
            page.click("#other-fight")


@pytest.mark.parametrize(
    ("setup", "ends", "move", "text"),
    [
        ("AB[ai][ee]AW[ah]", ("A1", "E5"), "B1", "the black stone at A1 is captured."),
        ("AB[ef][ed]AW[de][fe]", ("E4", "E6"), "E5", "by reading Black's stones are cut apart"),
    ],
)
def test_a_won_fight_says_what_became_of_whose_stones(page, setup, ends, move, text):
    opened(page, f"(;SZ[9]{setup})")
    choose(page, "fight")
    click(page, *ends)
    page.click("#as-cutter")
    expect(page.locator("#status")).to_contain_text(re.compile("Your move|cannot"))
    click(page, move)
    expect(page.locator("#status")).to_contain_text(f"You won: {text}")


def test_two_stones_of_one_chain_are_no_fight(page):
    opened(page, "(;SZ[9]AB[cc][cd][ce])")
    choose(page, "fight")
    click(page, "C7", "C5")
    expect(page.locator("#status")).to_contain_text("one chain")
    expect(page.locator("#as-owner")).to_be_disabled()


def test_a_slow_answer_leaves_the_slider_and_the_stones(page):
    set_up_a_jump(page)
    choose(page, "paper")
    click(page, "E4", "E6")
    expect(page.locator("#k")).to_be_enabled()
    release = held(page, "ask")
    page.press("#k", "ArrowRight")
    expect(page.locator("#region")).to_contain_text("Working")
    expect(page.locator("#k")).to_be_focused()
    page.locator("#k").blur()
    page.keyboard.press("ArrowLeft")
    stones(page, 4)
    release()


def test_after_choosing_a_game_the_keys_step_through_it(page):
    opened(page, "(;SZ[9])(;SZ[9]AB[gg];B[aa];W[bb])(;SZ[5])")
    page.focus("#games")
    page.select_option("#games", "1")
    expect(page.locator("#overview")).to_be_visible()
    page.keyboard.press("ArrowRight")
    expect(page.locator("#played")).to_have_text("1. Black A9")


def test_a_stone_is_played_by_keyboard(page):
    page.focus("#board")
    for key in ("ArrowLeft", "ArrowUp", "ArrowUp"):
        page.keyboard.press(key)
    expect(page.locator("#cursor")).to_have_text("D7")
    page.keyboard.press("Enter")
    expect(page.locator("#own-played")).to_have_text("Black D7")
    expect(page.locator(".spot.cursor")).to_have_attribute("data-point", "D7")


def test_a_phone_has_the_words_and_the_slider_in_view_with_the_board(browser):
    def in_view(part):
        page.evaluate("scrollTo(0, 0)")
        for each in ("#board", part):
            expect(page.locator(each)).to_be_in_viewport(ratio=0.99)

    games = load(LEFT_OPEN.replace(b";W[ee]", b";W[ee]C[A cut.]"))
    with viewing(browser, OpenFile(games), KATAGO) as page:
        page.set_viewport_size({"width": 390, "height": 720})
        page.locator("#mistakes button").click()
        in_view("#lesson-text")
        page.fill("#move", "2")
        in_view("#comment")
        choose(page, "paper")
        in_view("#k")


def test_each_diagram_of_a_series_can_be_seen(page):
    opened(page, "(;SZ[9]AB[aa]C[One.];AW[bb]C[Two.];AE[aa][bb]AB[cc]C[Three.])")
    for comment, count in (("One.", 1), ("Two.", 2), ("Three.", 1), ("Three.", 1)):
        expect(page.locator("#comment")).to_have_text(comment)
        stones(page, count)
        page.keyboard.press("ArrowRight")


def test_a_reopened_review_by_katago_names_its_lines(browser):
    data = LEFT_OPEN.replace(b";W[ee]", b";W[ee]" + b";B[];W[]" * 8)
    with viewing(browser, OpenFile([annotate(load(data)[0], katago=KATAGO)])) as page:
        expect(page.locator("#judge")).to_contain_text("KataGo")
        labels = page.locator("#forks li >> nth=0").locator("button")
        expect(labels).to_have_text(["The game: Black A9", "The better line"])
        with page.expect_response("**/api/review*"):
            labels.last.click()
        expect(page.locator("#progress")).to_be_empty()
        expect(page.locator("aside")).not_to_contain_text(re.compile("--variation|is longer"))


def test_the_list_of_mistakes_says_that_some_are_withheld(browser):
    with viewing(browser, OpenFile([strong_game(10)])) as page:
        expect(page.locator("#mistakes button")).to_have_count(1, timeout=60_000)
        expect(page.locator("#judge")).to_contain_text("only a move that it would never play")


def test_a_download_from_an_archive_is_the_annotated_game(browser):
    games = load(zipped({"a.sgf": b"(;SZ[9];B[aa])", "b.sgf": LEFT_OPEN}))
    with viewing(browser, OpenFile(games, "all.zip")) as page:
        page.select_option("#games", "1")
        expect(page.locator("#title")).to_contain_text("kyu")
        (game,) = downloaded(page, "#download")
        assert game.info["PB"] == "kyu" and "Mistakes (goconnect)" in game.info["C"]


@pytest.mark.parametrize("player", ["lee", None])
def test_the_drill_never_guesses_whose_mistakes_they_are(browser, player):
    case = CASES["cut"]
    with viewing(browser, OpenFile([], player=player), case.katago) as page:
        expect(page.locator("#title")).to_have_text("Empty board")
        drop(page, case.sgf("PB[kim]PW[lee]").decode())
        expect(page.locator("#title")).to_contain_text("kim")
        choose(page, "drill")
        if not player:
            expect(page.locator("#task")).to_contain_text("Who are you?")
            page.select_option("#drill-player", "lee")
        expect(page.locator("#task")).to_have_text(case.sentence, timeout=30_000)


def test_the_drill_counts_at_once_and_its_solution_is_stepped_through(browser):
    case = CASES["capture"]
    with viewing(browser, OpenFile(load(case.sgf())), case.katago) as page:
        expect(page.locator("#title")).to_contain_text("Mika")
        choose(page, "drill")
        page.click("#solution")
        expect(page.locator("#drill-count")).to_have_text("0 solved, 1 to do again.")
        expect(page.locator("#solution-step")).to_contain_text("1/")
        page.keyboard.press("ArrowLeft")
        expect(page.locator("#board .number")).to_have_count(0)
        page.click("#solution-on")
        expect(page.locator("#board .number")).to_have_text(["1"])

"""Clicking through the viewer in headless Chromium."""

import re

import networkx as nx
import pytest
from browsing import IN_A_BROWSER, MARKUP, choose, click, drop, expect, viewing
from support import LEFT_OPEN, ROOT, SAMPLES, fake_katago, names

from goconnect import analyse, groups, load, strip, where
from goconnect.apps.viewer.files import OpenFile

pytestmark = IN_A_BROWSER
(GAME,) = load(SAMPLES / "game-19x19.sgf")
KATAGO = fake_katago("E5", "D5,D4")


@pytest.fixture
def page(browser, request):
    with viewing(browser, OpenFile([GAME], "sample.sgf"), getattr(request, "param", None)) as page:
        expect(page.locator("#title")).to_contain_text("GNU Go")
        yield page


def test_no_scripts_and_no_folders_import_each_other():
    page = (ROOT / "goconnect/apps/viewer/page").resolve()
    imports = [
        (script, (script.parent / imported).resolve())
        for script in page.rglob("*.js")
        for imported in re.findall(r'from "(\..+?)"', script.read_text(encoding="utf-8"))
    ]
    assert (page / "app.js", page / "modes/study.js") in imports
    folders = [(one.parent, other.parent) for one, other in imports if one.parent != other.parent]
    assert not [*nx.simple_cycles(nx.DiGraph(imports)), *nx.simple_cycles(nx.DiGraph(folders))]


def test_the_groups_follow_the_game(page):
    page.click("#to-end")
    last = groups(GAME.board(), fates=True)
    expect(page.locator("#summary")).to_have_text(last.summary, timeout=30_000)
    expect(page.locator("#board .dead")).to_have_count(len(last.dead))
    page.fill("#move", "90")
    found = groups(GAME.board(90), fates=True)
    expect(page.locator("#summary")).to_have_text(found.summary, timeout=30_000)
    killing = [point for colour in "bw" for point in found.cutting_points(colour) if point.at_stake]
    expect(page.locator("#board .cut:not(.harmless)")).to_have_count(len(set(killing)))
    expect(page.locator("#board .stake")).to_have_count(
        len({s for p in killing for s in p.at_stake})
    )
    expect(page.locator("#links b").first).to_contain_text(f"{found.links[0].cut} kills")
    expect(page.locator(".link.holds").first).to_be_attached()


@pytest.mark.parametrize("by_buttons", [True, False], ids=["buttons", "key and tab"])
@pytest.mark.parametrize("page", [KATAGO], indirect=True, ids=["fake"])
def test_a_mistake_with_its_lines_and_a_try(page, by_buttons):
    drop(page, LEFT_OPEN.decode())
    (worst,) = analyse(load(LEFT_OPEN)[0], katago=KATAGO).mistakes
    expect(page.locator("#title")).to_contain_text("kyu")
    page.locator("#mistakes button").click(timeout=60_000)
    expect(page.locator("#lesson-text")).to_have_text(worst.comment)
    expect(page.locator("#line-step")).to_have_text(f"1/{len(worst.line)}")
    expect(page.locator("#board .better")).to_have_count(1)
    choose(page, "refutation")
    expect(page.locator("#line-step")).to_have_text(f"1/{len(worst.refutation) + 1}")
    page.click("#line-on") if by_buttons else page.keyboard.press("ArrowRight")
    expect(page.locator("#board .number")).to_have_text(["1", "2"])
    expect(page.locator("#try-mistake")).to_be_visible(timeout=30_000)
    page.click("#try-mistake" if by_buttons else "label:has([value='fight'])")
    expect(page.locator("#status")).to_contain_text("Your move")
    click(page, worst.played)
    expect(page.locator("#status")).to_contain_text("You lost")
    page.click("#take-back")
    expect(page.locator("#status")).to_contain_text("Your move")
    click(page, worst.better)
    expect(page.locator("#again")).to_be_enabled()
    expect(page.locator("#status")).not_to_contain_text("You lost")


def test_a_position_is_set_up_and_fought_out(page):
    choose(page, "setup")
    page.click("[data-side='9']")
    expect(page.locator(".spot")).to_have_count(81)
    click(page, "E4", "E6", "A1", "A1")
    choose(page, "W")
    click(page, "D5", "F5")
    expect(page.locator(".stone")).to_have_count(4)
    page.locator("#links li", has_text="Black E4 to E6").get_by_text("Connect").click()
    expect(page.locator("#status")).to_contain_text("as Black: connect")
    click(page, "D5")
    expect(page.locator("#error")).to_have_text("Black D5 is played on a stone")
    page.click("#pass")
    expect(page.locator("#status")).to_contain_text("White plays E5. You lost")
    page.keyboard.press("ArrowLeft")
    expect(page.locator(".stone")).to_have_count(4)
    click(page, "E5")
    expect(page.locator("#status")).to_have_text("You won: the stones are one chain.")
    for _ in range(2):
        page.keyboard.press("Escape")
        expect(page.locator(".stone")).to_have_count(4)


def test_a_problem_opens_unsolved_and_the_right_side_plays(page):
    drop(page, "(;SZ[9]AB[cc]AW[dd];W[ee])")
    expect(page.locator("#played")).to_have_text("Start")
    for root in ("PL[W]AB[cc]AW[dd]", "AB[cc][gg]"):
        drop(page, f"(;SZ[9]PB[{root[:2]}]{root})")
        expect(page.locator("#title")).to_contain_text(f"{root[:2]} (Black)")
        click(page, "E5")
        expect(page.locator("#own-played")).to_have_text("White E5")


def test_playing_on_from_the_game(page):
    page.keyboard.press("Home")
    for count, point in enumerate(("A1", "A2", "T1", "B1"), 1):
        click(page, point)
        expect(page.locator("#own-played")).to_contain_text(point)
        expect(page.locator(".stone")).to_have_count(min(count, 3))
    page.click("#leave")
    expect(page.locator(".stone")).to_have_count(0)


def test_it_opens_on_the_overview_and_keeps_to_my_mistakes(page):
    advice = analyse(GAME).advice
    expect(page.locator("#totals")).to_contain_text("3.8 (White): ", timeout=60_000)
    expect(page.locator("#graph circle")).to_have_count(len(advice))
    expect(page.locator("#board")).to_be_hidden()
    page.select_option("#me", "white")
    mine = [mistake for mistake in advice if mistake.colour == "white"]
    assert 0 < len(mine) < len(advice)
    for marks in ("#graph circle", "#mistakes li"):
        expect(page.locator(marks)).to_have_count(len(mine))
    page.keyboard.press("n")
    expect(page.locator("#lesson-text")).to_have_text(mine[0].comment)
    expect(page.locator("#board")).to_be_visible()
    page.click("#to-overview")
    page.uncheck("#mine")
    expect(page.locator("#mistakes li")).to_have_count(len(advice))


def test_the_arrow_button_steps_as_the_arrow_key_does(page):
    page.locator("#mistakes button").first.click(timeout=60_000)
    expect(page.locator("#line-step")).to_contain_text("1/")
    before = page.locator("#played").inner_text()
    page.click("[data-step='-1']")
    expect(page.locator("#line-step")).to_contain_text("0/")
    page.keyboard.press("ArrowRight")
    expect(page.locator("#line-step")).to_contain_text("1/")
    expect(page.locator("#played")).to_have_text(before)


def test_a_reload_keeps_the_place_and_the_position_can_be_saved(page):
    page.locator("#mistakes button").first.click(timeout=60_000)
    expect(page.locator("#lesson")).to_be_visible()
    comment = page.locator("#lesson-text").inner_text()
    choose(page, "refutation")
    expect(page.locator("#board .wrong")).to_have_attribute("r", "15.5")
    page.click("#line-on")
    page.reload()
    expect(page.locator("#lesson-text")).to_have_text(comment)
    expect(page.locator("[value=refutation]")).to_be_checked()
    expect(page.locator("#line-step")).to_contain_text("2/")
    drop(page, "(;SZ[5])(;SZ[9]PB[\u68cb];B[aa];W[bb];B[cc])")
    page.select_option("#games", "1")
    page.fill("#move", "2")
    click(page, "E5")
    expect(page.locator(".stone")).to_have_count(3)
    choose(page, "setup")
    click(page, "A9", "G1")
    page.reload()
    expect(page.locator("#title")).to_contain_text("\u68cb")
    expect(page.locator("#brush")).to_be_visible()
    with page.expect_download() as download:
        page.click("#save")
    assert download.value.suggested_filename == "dropped.position.sgf"
    (saved,) = load(download.value.path())
    assert [str(point) for _, point in saved.moves] == ["A9", "B8", "E5"]
    assert (names(saved.board().stones("b")), saved.info["PB"]) == (["E5", "G1"], "\u68cb")


def test_a_teachers_marks_are_drawn(page):
    drop(page, "(;SZ[9];B[cc]TR[cc][dd]LB[ee:<b>];W[gg])")
    page.click("#replay")
    page.keyboard.press("ArrowRight")
    expect(page.locator(".markup.triangle")).to_have_count(2)
    expect(page.locator(".markup.label")).to_have_text("<b>")
    page.keyboard.press("ArrowRight")
    expect(page.locator(".markup")).to_have_count(0)


def test_choosing_a_game_and_a_variation(page):
    drop(page, "(;SZ[5])(;SZ[9];B[aa](;W[bb])(;W[cc](;B[dd])(;B[ee];W[ff])))")
    page.select_option("#games", "1")
    for branch, played in (
        ("White C7", "2. White C7"),
        ("Black E5", "3. Black E5"),
        ("White B8", "2. White B8"),
    ):
        page.locator("#forks").get_by_text(branch).click()
        expect(page.locator("#played")).to_have_text(played)
    expect(page.locator("#forks li")).to_have_count(1)


@pytest.mark.parametrize("page", [KATAGO], indirect=True, ids=["fake"])
def test_katago_judges(page):
    drop(page, LEFT_OPEN.decode())
    expect(page.locator("#mistakes")).to_contain_text("about 24 points", timeout=60_000)
    expect(page.locator("#judge")).to_contain_text("KataGo")


def without_k(region):
    return region.summary.replace("k = ", "")


def test_stepping_and_the_four_questions(page):
    choose(page, "paper")
    page.fill("#move", "2")
    expect(page.locator(".stone")).to_have_count(2)
    board = GAME.board(2)
    click(page, "A1", "B5")
    expect(page.locator(".shade")).to_have_count(len(where(board, "A1 B5")))
    expect(page.locator(".step")).to_have_count(4)
    assert 0 < page.locator(".cost").count() <= len(where(board, "A1 B5"))
    page.fill("#k", "5")
    expect(page.locator("#region")).to_have_text(without_k(where(board, "A1 B5", 5)))
    click(page, "E1")
    for question, stones in ((4, "A1 B5 E1"), (3, "B5 E1"), (2, "E1"), (1, "")):
        choose(page, question)
        expect(page.locator("#region")).to_have_text(without_k(where(board, stones)))


def test_reading_a_cut_in_an_opened_file(page):
    page.set_input_files("#file", SAMPLES / "cutting-stone.sgf")
    expect(page.locator(".spot")).to_have_count(81)
    choose(page, "paper")
    click(page, "C5", "D6")
    page.check("#captures")
    expect(page.locator("#connection")).to_contain_text("in 2 moves")
    page.click("#read")
    expect(page.locator("#reading")).to_contain_text("Black connects at D4")
    page.click("#other-line")
    expect(page.locator("#region")).to_contain_text("Black to play connects")


def test_key_moments_and_the_download(page):
    page.click("#key-moments summary", timeout=60_000)
    page.locator("#moments button").last.click()
    move = page.locator("#moments b").last.inner_text()
    expect(page.locator("#played")).to_contain_text(f"{move}. ")
    expect(page.locator(".named")).to_have_count(2)
    with page.expect_download() as download:
        page.click("#download")
    assert download.value.suggested_filename == "sample.annotated.sgf"
    (annotated,) = load(download.value.path())
    assert f"Move {move}:" in annotated.info["C"]
    assert strip(annotated) == GAME


def test_markup_in_a_dropped_game_stays_text(page):
    drop(page, f"(;SZ[9]PB[{MARKUP}]EV[{MARKUP}]<i>;B[cc]C[{MARKUP}])(;PW[{MARKUP}])")
    expect(page.locator("#me")).to_contain_text(MARKUP)
    page.click("#to-end")
    for part in ("#title", "#details", "#comment", "#games"):
        expect(page.locator(part)).to_contain_text(MARKUP)
    expect(page.locator("img[src=x], b:text('bold')")).to_have_count(0)


def test_a_bad_file_is_named_and_the_game_stays(page):
    drop(page, "(;B[")
    expect(page.locator("#error")).to_contain_text("cut short")
    expect(page.locator("#title")).to_contain_text("GNU Go")

"""Clicking through the viewer in headless Chromium."""

import shutil
import threading

import pytest
from support import SAMPLES, needs_c, slow

from goconnect import load, strip, where
from goconnect.apps.viewer.server import local_server

playwright = pytest.importorskip("playwright.sync_api")
expect = playwright.expect
CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
pytestmark = [slow, needs_c, pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")]
(GAME,) = load(SAMPLES / "game-13x13.sgf")
MARKUP = "<img src=x onerror=alert(1)><b>bold</b>"


@pytest.fixture(scope="module")
def browser():
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=CHROMIUM)


@pytest.fixture
def page(browser):
    server, page, faults = local_server([GAME], 0), browser.new_page(), []
    threading.Thread(target=server.serve_forever, daemon=True).start()
    address = f"http://127.0.0.1:{server.port}/"
    page.on("pageerror", lambda error: faults.append(error))
    page.on("dialog", lambda dialog: faults.append(dialog))
    page.on("request", lambda request: address in request.url or faults.append(request.url))
    page.goto(address)
    expect(page.locator("#title")).to_contain_text("GNU Go")
    yield page
    page.close()
    server.shutdown()
    assert not faults


def click(page, *points):
    for point in points:
        page.click(f"[data-point={point}]")


def test_stepping_and_the_four_questions(page):
    for key in ("Home", "ArrowRight", "ArrowRight"):
        page.keyboard.press(key)
    expect(page.locator(".stone")).to_have_count(2)
    board = GAME.board(2)
    click(page, "A1", "B5")
    expect(page.locator(".shade")).to_have_count(len(where(board, "A1 B5")))
    expect(page.locator(".step")).to_have_count(4)
    page.fill("#k", "5")
    expect(page.locator("#region")).to_have_text(where(board, "A1 B5", 5).summary)
    click(page, "E1")
    for question, stones in ((4, "A1 B5 E1"), (3, "B5 E1"), (2, "E1"), (1, "")):
        page.click(f"label:has([value='{question}'])")
        expect(page.locator("#region")).to_have_text(where(board, stones).summary)


def test_reading_a_cut_in_an_opened_file(page):
    page.set_input_files("#file", SAMPLES / "cutting-stone.sgf")
    expect(page.locator(".spot")).to_have_count(81)
    click(page, "C5", "D6")
    page.check("#captures")
    expect(page.locator("#connection")).to_contain_text("in 2 moves")
    page.click("#read")
    expect(page.locator("#reading")).to_contain_text("Black connects at D4")
    page.click("#other-line")
    expect(page.locator("#region")).to_contain_text("Black to play connects")


def test_key_moments_and_the_download(page):
    expect(page.locator("#moments li").first).to_be_visible(timeout=60_000)
    expect(page.locator("#progress")).to_be_empty(timeout=60_000)
    page.locator(".moment").last.click()
    move = page.locator("#moments b").last.inner_text()
    expect(page.locator("#played")).to_contain_text(f"{move}. ")
    expect(page.locator(".named")).to_have_count(2)
    with page.expect_download() as download:
        page.click("#download")
    (annotated,) = load(download.value.path())
    assert f"Move {move}:" in annotated.info["C"]
    assert strip(annotated) == GAME


def drop(page, text):
    script = """text => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], "dropped.sgf"));
        document.dispatchEvent(new DragEvent("drop", {dataTransfer}));
    }"""
    page.evaluate(script, text)


def test_markup_in_a_dropped_game_stays_text(page):
    drop(page, f"(;SZ[9]PB[{MARKUP}]EV[{MARKUP}]<i>;B[cc]C[{MARKUP}])(;PW[{MARKUP}])")
    for part in ("#title", "#details", "#comment", "#games"):
        expect(page.locator(part)).to_contain_text(MARKUP)
    expect(page.locator("img[src=x], b:text('bold')")).to_have_count(0)


def test_a_bad_file_is_named_and_the_game_stays(page):
    drop(page, "(;B[")
    expect(page.locator("#error")).to_contain_text("cut short")
    expect(page.locator("#title")).to_contain_text("GNU Go")

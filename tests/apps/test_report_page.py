"""Opening the report from disk in headless Chromium."""

import re

import pytest
from browsing import IN_A_BROWSER, MARKUP, expect, visiting
from mistaken import CASES
from support import SAMPLES, fake_katago, run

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


def report_of(folder, games, *options):
    run("annotate", "-", "-o", "b.html", *options, input=b"".join(games), cwd=folder)
    return (folder / "b.html").as_uri()


def test_the_count_the_table_and_the_cards_are_the_players_own(browser, tmp_path):
    both = CASE._replace(move="B[ia];W[aa]")  # the rival errs too
    games = [both.sgf(f"PB[Mika]PW[rival {n}]") for n in range(3)]
    with visiting(browser, report_of(tmp_path, games, "--katago", CASE.katago)) as page:
        expect(page.locator(".player > p")).to_have_text(["3 mistakes in 3 games."])
        expect(page.locator(".habits td:nth-child(2)")).to_have_text(["3"])
        expect(page.locator(".game h3")).to_contain_text(["Mika, move 1"] * 3)
        expect(page.locator(".game h3")).to_have_count(3)
        expect(page.locator("h2", has_text=re.compile("Over time|shapes"))).to_have_count(0)
        expect(page.locator("footer")).to_contain_text("KataGo")


def test_mean_losses_are_charted_by_phase_and_by_size(browser, tmp_path):
    games = [(SAMPLES / f"game-{n}x{n}.sgf").read_bytes() for n in (9, 19)]
    with visiting(browser, report_of(tmp_path, games, "--player", "black")) as page:
        table = page.locator("table.course")
        expect(table.locator("th")).to_have_text(["Board", "Opening", "Middle game", "Endgame"])
        row = table.locator("tr", has_text="19x19")
        expect(row.locator(".bar")).to_have_count(3)
        assert max(bar.bounding_box()["width"] for bar in row.locator(".bar").all()) > 20
        expect(table.locator("tr", has_text="9x9")).to_have_count(0)  # it has too few moves


def test_a_diagram_has_every_named_point_and_notes_a_captured_move(browser, tmp_path):
    snapback = CASES["capture"]
    katago = fake_katago("D1", snapback.at_stake, "then=C1,D1")
    with visiting(browser, report_of(tmp_path, [snapback.sgf()], "--katago", katago)) as page:
        figure = page.locator("figure", has_text="Better: D1")
        expect(figure.locator("figcaption")).to_contain_text("2 captures 1")
        named = re.findall(r"\b([A-T])(\d+)\b", page.locator("article > p").inner_text())
        labels = figure.locator(".names text").all_text_contents()
        assert named and all(col in labels[0] and row in labels for col, row in named)

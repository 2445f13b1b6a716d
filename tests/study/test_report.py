"""The report as text. tests/apps/test_report_page.py opens it in a browser."""

import re
from html.parser import HTMLParser
from itertools import accumulate
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st
from mistaken import CASES
from runs import fill
from support import SAMPLES, examples, needs_c, run

from goconnect.base.colours import BLACK, WHITE
from goconnect.base.points import sized
from goconnect.board.position import Position
from goconnect.render.figure import Figure, Window

pytestmark = needs_c
CASE = CASES["connect"]
MARKUP = '</title></style><script>alert("x")</script><img src=x onerror=alert(1)>&amp;'


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.texts = [], []
        self.feed(path.read_text("utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.texts += [data] * bool(data.strip())

    def after(self, words, count):
        return self.texts[self.texts.index(words) + 1 :][:count]


def report(folder, games, *options):
    (folder / "games").mkdir(exist_ok=True)
    for number, data in enumerate(games):
        (folder / f"games/{number}.sgf").write_bytes(data)
    options = "-o", "report.html", "--katago", CASE.katago, *options
    return run("annotate", "games", *options, cwd=folder), Page(folder / "report.html")


def test_one_game_has_its_graph_and_then_each_mistake_with_both_lines(tmp_path):
    done, page = report(tmp_path, [CASE.sgf("PB[kim]")])
    assert done.stdout.endswith("Wrote report.html.\n")
    figures = [fields.get("aria-label", "graph") for tag, fields in page.tags if tag == "svg"]
    assert [label.split(".")[0] for label in figures] == ["graph", "Played: J9", "Better: E5"]
    assert page.after("kim, move 1: cutting point left open", 1) == ["about 24 points"]
    assert not [tag for tag, fields in page.tags if fields.keys() & {"src", "href"}]


def test_names_and_comments_stay_text(tmp_path):
    header = "".join(f"{name}[{MARKUP}]" for name in ("PB", "PW", "EV", "RE", "C"))
    games = [CASE._replace(move=f"B[ia]C[{n}{MARKUP}]").sgf(f"{header}DT[{n}]") for n in "12"]
    _, page = report(tmp_path, games, "--comments")
    tags = [tag for tag, _ in page.tags]
    assert (tags.count("script"), tags.count("style"), tags.count("img")) == (1, 1, 0)
    assert {MARKUP, f"1{MARKUP}", f"{MARKUP}: a review"} <= set(page.texts)


def test_the_records_comments_are_quoted_only_if_asked_for(tmp_path):
    data = CASE._replace(move="B[ia]C[secret chat]").sgf("C[secret note]GC[secret]")
    for options, count in (([], 0), (["--comments"], 2), ([], 0)):
        report(tmp_path, [data], *options)
        assert (tmp_path / "report.html").read_text("utf-8").count("secret") == count


def test_every_move_lies_in_its_figure_and_an_area_is_shaded(tmp_path):
    _, page = report(tmp_path, [b"(;SZ[19];B[sa])"])
    assert {"E5", "T19"} <= set(re.findall(r"[A-T]\d+", " ".join(page.texts)))
    assert page.texts.count("CDEFGHJKLMNOPQRST") == 2
    assert sum(fields.get("class") == "area" for _, fields in page.tags) == 2


def test_a_captured_move_gets_a_note():
    grid, line = sized(4), [(BLACK, 0), (WHITE, 1), (BLACK, 15), (WHITE, 4)]
    positions = accumulate(line, lambda now, move: now.play(*move)[0], initial=Position.empty(grid))
    figure = Figure(grid, [each.cells for each in positions], line, Window.around(grid, [0]))
    assert list(figure.notes()) == ["4 captures 1"]


def test_a_folder_is_about_the_player_in_most_games(tmp_path):
    both = CASE._replace(move="B[ia];W[aa]")
    games = [both.sgf(f"PB[Mika ({1500 + n})]PW[rival {n}]DT[2025-{n}-01]") for n in (4, 1, 3)]
    _, page = report(tmp_path, [*games, CASES["cut"].sgf("PB[kim]PW[Mika]"), CASE.sgf("PB[kim]")])
    assert page.after("Mika", 1) == ["4 mistakes in 4 games."]
    kinds = ["cutting point left open", "3", "18.0", "cut missed", "1", "6.0"]
    assert page.after("Which mistakes cost most", 9)[3:] == kinds
    assert page.after("The games", 11)[4::2] == ["1"] * 4
    assert not any(text.startswith(("rival", "At which", "Over time")) for text in page.texts)
    places = {f"#{fields['id']}" for _, fields in page.tags if "id" in fields}
    links = [fields["href"] for tag, fields in page.tags if tag == "a"]
    assert len(links) == 3 + 5 and places.issuperset(links)


@pytest.mark.parametrize(("days", "periods"), [(range(1, 9), 2), ([1] * 8, 0), (range(1, 8), 0)])
def test_a_trend_needs_enough_games_on_one_size_of_board(days, periods, tmp_path):
    small, large = ((SAMPLES / f"game-{n}x{n}.sgf").read_bytes() for n in (9, 13))
    games = [
        re.sub(rb"PB\[.*?\]", b"PB[kim]GN[%d]" % n, re.sub(rb"DT\[.*?\]", b"", data)).replace(
            b"SZ[", b"DT[2025-01-%d]SZ[" % day
        )
        for n, (day, data) in enumerate([*((day, small) for day in days), (9, large)])
    ]
    fill(tmp_path / "games", {f"{n}.sgf": data for n, data in enumerate(games)})
    run("annotate", "games", "-o", "a.html", "--player", "kim", cwd=tmp_path)
    texts = Page(tmp_path / "a.html").texts
    assert sum(text.startswith("from 2025") for text in texts) == periods
    assert {"Points lost with each move", "9x9"} <= set(texts)


def test_a_report_takes_the_place_only_of_a_lesser_one_of_the_same_games(tmp_path):
    def refusal(source, *options):
        before = path.read_bytes()
        done = run("annotate", "-", "-o", path, *options, input=source)
        assert (done.returncode, path.read_bytes()) == (2, before) and "--force" in done.stderr
        return done.stderr

    path, katago = tmp_path / "report.html", ["--katago", CASE.katago]
    report(tmp_path, [CASE.sgf()])
    assert report(tmp_path, [CASE.sgf("BR[9k]"), CASES["cut"].sgf()])[0].returncode == 0
    assert "other games" in refusal(CASES["kill"].sgf(), *katago)
    assert "by KataGo" in refusal(CASE.sgf() + CASES["cut"].sgf())
    path.write_bytes(path.read_bytes().replace(b"<main>", b"<main>My words."))
    assert "edited" in refusal(CASE.sgf() + CASES["cut"].sgf(), *katago)


def test_the_summary_of_many_players_fits_on_one_screen(tmp_path):
    games = [CASE.sgf(f"PB[{n % 2 or n}, {'long ' * 12}]PW[rival {n}]") for n in range(12)]
    lines = report(tmp_path, games)[0].stdout.splitlines()
    assert lines[0].startswith("1, long") and re.fullmatch(r"And \d+ more players.", lines[-2])
    assert sum(-(-len(line) // 80) for line in lines) < 24


def test_a_bad_file_is_named_and_stops_no_other(tmp_path):
    done, page = report(tmp_path, [b"(;B[", CASE.sgf()])
    assert (done.returncode, done.stderr.count("\n"), "0.sgf" in done.stderr) == (1, 1, True)
    assert "Better: E5" in page.texts


def test_only_an_earlier_report_is_replaced_without_force(tmp_path):
    (tmp_path / "report.html").write_text("mine")
    done, page = report(tmp_path, [CASE.sgf()])
    assert (done.returncode, page.texts) == (2, ["mine"])
    assert [report(tmp_path, [], *force)[0].returncode for force in (["--force"], [])] == [0, 0]


def test_a_folder_of_that_name_still_takes_annotated_games(tmp_path):
    (tmp_path / "old.html").mkdir()
    run("annotate", "-", "-o", "old.html", "--fast", input=CASE.sgf(), cwd=tmp_path)
    assert [path.name for path in (tmp_path / "old.html").iterdir()] == ["standard input.sgf"]


@pytest.mark.parametrize("option", ["--fast", "--json", "--all", "--strip", "--in-place"])
def test_options_for_sgf_are_refused(option, tmp_path):
    done = run("annotate", "a.sgf", "-o", "a.html", option, cwd=tmp_path)
    assert (done.returncode, done.stderr.count("\n"), option in done.stderr) == (2, 1, True)


@examples(100)
@given(st.lists(st.integers(0, 15), min_size=12, max_size=30))
def test_a_figure_has_the_right_stones_at_every_step(points):
    grid, positions, line = sized(4), [Position.empty(sized(4))], []
    for point in points:
        colour = (BLACK, WHITE)[len(line) % 2]
        after, fault = positions[-1].play(colour, point)
        if not fault:
            positions, line = [*positions, after], [*line, (colour, point)]
    boards, line = (
        [position.cells for position in positions[len(line) // 2 :]],
        line[len(line) // 2 :],
    )
    figure = Figure(grid, boards, line, Window.around(grid, [0]))
    root = ElementTree.fromstring(figure.svg([], [], ""))
    for step, cells in enumerate(boards):
        drawn = bytearray(16)
        for group in (root, *root.findall("g")):
            if int(group.get("data-from", 0)) <= step < int(group.get("data-until", 99)):
                for path in group.findall("path[@class='B']") + group.findall("path[@class='W']"):
                    for x, y in re.findall(r"M(\d+) (\d+)", path.get("d")):
                        colour = BLACK if path.get("class") == "B" else WHITE
                        drawn[4 * (3 - int(y) // 20) + int(x) // 20 - 1] = colour
        assert drawn == cells
    shown = [text.text for text in root.findall("g/text[@class]")]
    hidden = [text.text for text in root.findall("g[@class='later']/text")]
    assert len(shown) == len(line) and sorted(hidden) == sorted(
        n.split()[0] for n in figure.notes() if "captures" not in n
    )

"""The report as text. tests/apps/test_report_page.py opens it in a browser."""

import re
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st
from mistaken import CASES, JUMP, Case
from support import examples, needs_c, run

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
        self.texts.append(data)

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
    assert page.after("Move 1: cutting point left open", 1) == ["about 24 points"]
    assert not [tag for tag, fields in page.tags if fields.keys() & {"src", "href"}]


def test_a_move_outside_the_figure_is_named_under_it(tmp_path):
    case = CASES["kill"]
    run("annotate", "-", "-o", "a.html", "--katago", case.katago, input=case.sgf(), cwd=tmp_path)
    assert Page(tmp_path / "a.html").after("Played: N13", 1)[0].startswith("1 elsewhere, at N13")


def test_names_and_comments_stay_text(tmp_path):
    header = "".join(f"{name}[{MARKUP}]" for name in ("PB", "PW", "EV", "RE", "C"))
    games = [CASE._replace(move=f"B[ia]C[{n}{MARKUP}]").sgf(f"{header}DT[{n}]") for n in "12"]
    _, page = report(tmp_path, games)
    tags = [tag for tag, _ in page.tags]
    assert (tags.count("script"), tags.count("style"), tags.count("img")) == (1, 1, 0)
    assert {MARKUP, f"1{MARKUP}", f"{MARKUP}: a review"} <= set(page.texts)


def test_a_folder_opens_with_the_player_in_most_games_and_his_course(tmp_path):
    good = Case(JUMP, "B[ee]", "", "", "")
    games = [
        (CASE if month <= 3 else good).sgf(
            f"PB[Mika ({1500 + month})]PW[rival {month}]DT[2025-{month}-01]"
        )
        for month in (4, 1, 3, 2)
    ]
    done, page = report(tmp_path, [*games, CASES["cut"].sgf("PB[kim]PW[mika]")])
    assert done.stdout.lower().startswith("mika: 4 mistakes in 5 games, about 96 points in all.")
    found = "4 mistakes in 5 games, which cost about 19 points a game."
    assert page.texts[page.texts.index(found) - 1].lower() == "mika"
    kinds = ["cutting point left open", "3", "14.4", "cut missed", "1", "4.8"]
    assert page.after("Which mistakes cost most", 9)[3:] == kinds
    assert page.after("At which shapes", 6)[3:] == ["one-point jump", "3", "14.4"]
    assert page.after("Over time", 8)[1:] == [
        *("from 2025-01-01", "2 games", "from 2025-03-01", "2 games"),
        *("all mistakes", "24.0", "12.0"),
    ]
    places = {f"#{fields['id']}" for _, fields in page.tags if "id" in fields}
    links = [fields["href"] for tag, fields in page.tags if tag == "a"]
    assert len(links) == 3 + 5 and places.issuperset(links)


def test_games_without_names_do_not_take_the_page_over(tmp_path):
    done, page = report(tmp_path, [CASE.sgf("GN[1]"), CASE.sgf("GN[2]"), CASE.sgf("PB[kim]")])
    assert done.stdout.startswith("kim: ") and page.texts[0] == "kim: a review"


def test_games_of_one_day_show_no_trend(tmp_path):
    _, page = report(tmp_path, [CASE.sgf(f"PB[kim]DT[2025-01-01]GN[{n}]") for n in range(5)])
    assert page.after("Over time", 1)[0].startswith("A trend needs")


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
    root = ElementTree.fromstring(figure.svg([], ""))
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
        n.split()[0] for n in figure.notes()
    )

import json
import pickle
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given
from sgfmill import sgf
from support import SAMPLES, drawn, examples, images, lawful, names, needs_c, positions, run

from goconnect import Board, GoConnectError, connect, connect_all, groups, load, read_both_ways
from goconnect.solvers.maps import cache
from goconnect.solvers.reading.fight import Fight

pytestmark = needs_c
(GAME,) = load(SAMPLES / "game-13x13.sgf")


def in_a_corner(text):
    """Return the drawing in the lower left corner of a 13x13 board."""
    array = drawn(text).to_array()
    return Board.from_array(np.pad(array, [(0, 13 - side) for side in array.shape]))


SHAPES = {
    "diagonal": """
        . . . X .
        . . X . .
        . . . . .
        . . . . .""",
    "bamboo joint": """
        . . X X . .
        . O . . O .
        . . X X . .
        . . . . . .
        . . . . . .""",
    "tiger's mouth": """
        . . O X O .
        . X X . X X
        . . . . . .
        . . . . . .""",
    "one-point jump": """
        . . X . X .
        . . . . . .
        . . . . . .""",
    "knight's move": """
        . . . . X .
        . . X . . .
        . . . . . .
        . . . . . .""",
    "two-point jump": """
        . . X . . X
        . . . . . .
        . . . . . .""",
    "large knight's move": """
        . . . . . X
        . . X . . .
        . . . . . .
        . . . . . .""",
    "along the edge": """
        . . . O O . . .
        . X X . . X X .
        . . X . . X . .""",
    "by capture": """
        . . X X X O O O
        . . X O O X X .
        . . X X O X . .
        . . . . . . . .
        . . . . . . . .
        . . . . . . . .""",
}


@pytest.mark.parametrize("shape", SHAPES)
def test_each_shape_is_named_and_read(shape):
    board = in_a_corner(SHAPES[shape])
    links = [link for link in groups(board).links if link.colour == "black"]
    assert {link.shape for link in links} == {shape}
    for link in links:
        assert link.verdict == read_both_ways(board, *link.stones).verdict


def test_a_cutting_point_and_its_reply():
    found = groups(Board(black="K10 K12 L13", white="J11 L11"))
    (point,) = found.cutting_points("black")
    assert (point, str(point.reply), point.links) == ((10, 9), "K11", found.links[:1])
    assert (names(found.group_of("L13").stones), found.group_of("A1")) == (["K12", "L13"], None)
    assert str(found).count("K10 to K12 (one-point jump): White cuts at K11; Black connects") == 1
    array = found.to_array()
    assert array[11, 9] == array[12, 10] == 1 != array[9, 9] > 0 > array[10, 8]
    assert pickle.loads(pickle.dumps(found)) == found
    assert pickle.loads(pickle.dumps(point)).reply == point.reply


def test_the_text_has_the_open_links_first_and_larger_groups_before_smaller():
    board = Board(black="D4 D6 Q10 Q9 Q8 Q12 Q13 Q14", white="C5 E5 P11 R11")
    text = str(groups(board))
    parts = ("Black Q10 to Q12", "Black D4 to D6", "Black's groups")
    assert sorted(parts, key=text.index) == list(parts)


def test_a_double_threat():
    board = in_a_corner("""
        O O O O . . . . .
        O . O . . . . . .
        O O . X X X X . .
        . O X . O O O O O
        O O . X X X . . .
        O . O . . . . . .
        O O O O . . . . .""")
    for far in ("D5", "D3"):
        assert read_both_ways(board, "C4", far).verdict == "connected"
    for reply, other in (("C5", "C3"), ("C3", "C5")):
        after = board.play("w", "D4").play("b", reply).play("w", other)
        assert connect(after, "D5 D3").moves > 7
    found = groups(board)
    assert "D4" in names(found.cutting_points("black"))
    assert found.group_of("C4") == found.group_of("D5") != found.group_of("D3")
    assert "White D4 threatens both" in str(found)


def test_a_cut_that_works_breaks_the_only_way_round_it(monkeypatch):
    """The reader is made to say that both knight's moves hold, and that the jump can be cut."""

    def fight(self, stones, owner_first, *moves):
        grid = self.position.grid
        is_cut = grid.names(stones) == ["C3", "C5"] and not owner_first
        return Fight("cut" if is_cut else "connected", [grid.index("C4")], safe=not is_cut)

    monkeypatch.setattr(cache.ReadingCache, "fight", fight)
    found = groups(Board(9, black="C3 C5 E4 F4"))
    assert found.group_of("C3") != found.group_of("C5")
    assert "White C4 threatens both" in str(found)


def test_stones_that_connect_only_to_be_captured_are_no_group():
    board = Board(9, white="B1 C1 D1 F1 F2", black="A1 B2 C2 D2 E2 E3 F3 G2 H1")
    assert groups(board).group_of("B1") != groups(board).group_of("F1")


def test_every_close_pair_is_a_link_or_is_settled_by_others():
    board = GAME.board(60)
    found = groups(board)
    for colour in ("black", "white"):
        overview = connect_all(board, colour)
        ours = [group for group in found.groups if group.colour == colour]
        assert sorted(stone for group in ours for stone in group.stones) == list(
            board.stones(colour)
        )
        linked = {frozenset(map(found.group_of, link.stones)) for link in found.links}
        for i, j in np.argwhere(overview.matrix <= 2):
            both = frozenset(found.group_of(overview.stones[n]) for n in (i, j))
            assert len(both) == 1 or both in linked


@examples(30)
@given(positions(sides=(5, 7), named=(1, 1), cells=(0, 0, 0, 1, -1)).filter(lawful))
def test_symmetries_and_colours_change_no_group(position):
    board, _ = position
    stones = [*board.stones("b"), *board.stones("w")]
    found = set()
    for image, moved, _ in list(images(board, stones))[::3]:
        numbers = groups(image).to_array()
        found.add(tuple(numbers[a] == numbers[b] for a in moved for b in moved))
    assert len(found) == 1


def test_no_stones_no_budget_and_bad_input():
    assert groups(Board(2)).to_dict()["groups"] == []
    assert groups(Board(black="K10 K12"), budget=0).links[0].verdict == "unknown"
    with pytest.raises(GoConnectError, match="Board"):
        groups("D4")
    assert run("groups", "D4").returncode == 2


def test_every_front_end(tmp_path):
    options = ["--black", "K10,K12,L13", "--white", "J11,L11", "--no-fates"]
    expected = groups(Board(black=options[1], white=options[3])).to_dict()
    assert (
        json.loads(run("groups", *options, "--json", "-o", tmp_path / "x.svg").stdout) == expected
    )
    assert "Black is cut" in "".join(ElementTree.parse(tmp_path / "x.svg").getroot().itertext())
    root = sgf.Sgf_game.from_string(run("groups", *options, "-o", "-").stdout).root
    assert ((10, 9) in root.get("MA"), root.get("LN")) == (True, [((11, 9), (12, 10))])
    stones = [["B", "K10"], ["B", "K12"], ["B", "L13"], ["W", "J11"], ["W", "L11"]]
    request = json.dumps({"id": 1, "question": "groups", "initialStones": stones})
    assert json.loads(run("serve", input=request).stdout) == {"id": 1} | expected
    plays = "".join(f"play {colour} {point}\n" for colour, point in stones)
    assert "MARK K11\nLABEL K12 1 L13 1\n" in run("gtp", input=plays + "goconnect-groups\n").stdout


def test_stones_on_the_third_line_are_not_linked_along_the_edge():
    assert not groups(Board(black="D3 G3", white="E3")).links
    assert groups(Board(black="D2 G3", white="E3")).links[0].shape == "along the edge"

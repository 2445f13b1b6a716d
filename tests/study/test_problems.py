"""The command `problems`, read back with sgfmill and checked with the public readers."""

import re

import pytest
from mistaken import CASES, JUMP, Case
from sgfmill import sgf, sgf_grammar
from support import LEFT_OPEN, SAMPLES, fake_katago, needs_c, run, slow, successors
from textbook import SHAPES

from goconnect import Board, Point, analyse, load, read, read_fate

pytestmark = needs_c
OTHER = {"b": "w", "w": "b"}


def problems_in(data):
    trees = sgf_grammar.parse_sgf_collection(data)
    return [sgf.Sgf_game.from_coarse_game_tree(tree) for tree in trees]


def problems_of(case, *options):
    done = run("problems", "-", "-o", "-", "--katago", case.katago, *options, input=case.sgf())
    assert done.returncode == 0
    return problems_in(done.stdout.encode()) if done.stdout else []


def board_of(problem):
    black, white, _ = problem.get_root().get_setup_stones()
    return Board(problem.get_size(), black=sorted(black), white=sorted(white))


def has_won(root, board):
    """Return whether the problem's side has its way, with the opponent to play."""
    user, verb, stones = root.get("PL"), root.get("C").split()[2], sorted(root.get("TR"))
    owner = user if verb in ("connect", "save") else OTHER[user]
    standing = [stone for stone in stones if stone in board.stones(owner)]
    if verb in ("connect", "cut"):
        safe = len(standing) == 2 and read(board, *stones, to_play=OTHER[user]).safe
        return bool(safe) == (verb == "connect")
    if 2 * len(standing) < len(stones):
        return verb != "save"
    found = read_fate(board, standing[0], to_play=OTHER[user], chain=verb == "capture")
    return found.verdict == ("lives" if verb == "save" else "dies")


def leaves(node, board):
    """Yield the last node of each line, and the position there."""
    for child in node:
        colour, point = child.get_move()
        assert point and colour == (OTHER[node.get_move()[0]] if node.parent else node.get("PL"))
        yield from leaves(child, board.play(colour, point))
    if not len(node):
        yield node, board


@pytest.mark.parametrize("kind", CASES)
def test_each_kind_makes_a_problem_whose_right_lines_win_and_whose_wrong_line_loses(kind):
    case = CASES[kind]
    assert [each.kind for each in analyse(load(case.sgf())[0], katago=case.katago).advice] == [kind]
    (problem,) = problems_of(case)
    root, user = problem.get_root(), case.move[0].lower()
    assert (board_of(problem), root.get("PL"), root.get("C")) == (case.board, user, case.sentence)
    *right, wrong = root
    assert str(Point(*right[0].get_move()[1])) == case.better
    assert all(node.get("TE") for node in right) and not wrong.has_property("TE")
    assert wrong.get_raw_move()[1] == case.move[2:4].encode() and wrong.get("BM")
    assert not has_won(root, case.board.play(*wrong.get_move()))
    *solved, (last, _) = leaves(root, case.board)
    for node, board in solved:
        assert (node.get("C"), node.get_move()[0], has_won(root, board)) == ("RIGHT", user, True)
    assert last.get_move()[0] != user and last.get("C").startswith("Wrong. ")


def test_a_territory_mistake_makes_no_problem_though_it_has_a_link():
    case = CASES["connect"]._replace(at_stake="G8,H8,H9")
    (advice,) = analyse(load(case.sgf())[0], katago=case.katago).advice
    assert (advice.kind, len(advice.stones)) == ("territory", 2)
    assert not problems_of(case)


def test_every_move_that_works_is_accepted():
    board = SHAPES["a throw-in"].board
    (problem,) = problems_of(Case(board, "W[ma]", "F1", "B2,C2,D2,E2,F2,C1,D1", ""))
    root, near = problem.get_root(), {(row, col) for row in range(4) for col in range(10)}
    works = {point for point, after in successors(board, "w", near) if has_won(root, after)}
    assert {node.get_move()[1] for node in root if node.has_property("TE")} == works
    assert len(works) > 1


def test_a_mistake_without_a_clear_answer_makes_no_problem(tmp_path):
    danger = Case(Board(9, black="D5 E5", white="C5 D6 E7 G5"), "B[ai]", "E3", "D5,E5", "")
    ko = Board(9, white="A3 B3 B2 C2 D2 D1", black="A4 B4 C4 C3 D3 E3 E2 E1")
    failed_cut = Case(Board(9, black="C4 D3 E4", white="G7"), "W[df]", "C7", "", "")
    for case in (danger, Case(ko, "B[ia]", "B1", "A3,B3,B2,C2,D2,D1", ""), failed_cut):
        (tmp_path / "a.sgf").write_bytes(case.sgf(f"GN[{case.better}]"))
        done = run("problems", "a.sgf", "--katago", case.katago, cwd=tmp_path)
        assert re.fullmatch(
            "0 of .* in 1 game had a clear answer. Nothing was written.\n", done.stdout
        )
    assert not (tmp_path / "problems.sgf").exists()


def test_it_keeps_to_one_player_and_names_stay_text():
    both = Case(JUMP, "B[ia];W[ib]", "E5", "F5,F4", "")
    assert [each.get_root().get("PL") for each in problems_of(both)] == ["b", "w"]
    data = both.sgf("PB[kim]PW[RIGHT\\];B[aa\\]]")
    done = run("problems", "-", "-o-", "--player", "Kim", "--katago", both.katago, input=data)
    (problem,) = problems_in(done.stdout.encode())
    assert problem.get_root().get("GN") == "kim (Black) against RIGHT];B[aa] (White), move 1"
    assert problem.get_root().get("C") == "Black to connect the marked stones."


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["a.sgf", "-o", "a.sgf"], "exists, and is replaced only with --force"),
        (["a.sgf", "-o", "a.sgf", "--force"], "it is one of the games"),
        (["a.sgf", "-o", "a.txt"], "must end in .sgf"),
        (["a.sgf", "--player", "nobody"], "does not play in this game"),
        (["a.sgf", "--jobs", "0"], "jobs must be"),
        (["a.sgf", "--katago", fake_katago("E5", "", "dies")], "out of memory"),
        (["missing.sgf"], "cannot read missing.sgf"),
        (["empty"], "no games in empty"),
    ],
    ids=range(8),
)
def test_a_refusal_is_one_line_and_writes_nothing(arguments, cause, tmp_path):
    (tmp_path / "a.sgf").write_bytes(LEFT_OPEN)
    (tmp_path / "empty").mkdir()
    done = run("problems", *arguments, cwd=tmp_path)
    assert (done.returncode, done.stderr.count("\n"), cause in done.stderr) == (2, 1, True)
    assert [path.read_bytes() for path in tmp_path.glob("*.*")] == [LEFT_OPEN]


@slow
def test_the_sample_games_give_problems_that_hold_up(tmp_path):
    run("problems", SAMPLES, cwd=tmp_path)
    found = problems_in((tmp_path / "problems.sgf").read_bytes())
    ends = [
        has_won(problem.get_root(), next(leaves(problem.get_root(), board_of(problem)))[1])
        for problem in found
    ]
    assert found and sum(ends) >= len(ends) - 1  # the public group may be a larger one

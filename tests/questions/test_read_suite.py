"""The reader's score on GNU Go's connection suite, as docs/performance.md gives it."""

import re

import pytest
from support import needs_c, needs_data, records

from goconnect import Board, read
from goconnect.apps.gtp.analysis import gnugo_code

pytestmark = [needs_c, needs_data]


def class_of(case):
    result = {"0": "fails", "1": "works"}.get(case["expected"].split()[0], "by ko")
    return f"{case['command']} {result}"


def answer(case):
    """Return the reader's code, and its whole answer, as GNU Go would give them."""
    board = Board(case["size"], black=case["black"], white=case["white"], ko=case["ko"])
    black_moves = (case["a"] in case["black"]) == (case["command"] == "connect")
    reading = read(board, case["a"], case["b"], to_play="b" if black_moves else "w")
    code = "?" if reading.verdict == "unknown" else str(gnugo_code(reading))
    return code, code if code == "0" else f"{code} {reading.move or 'PASS'}"


# By class, since always saying "it works" would get 76 of the 99 verdicts.
@pytest.mark.parametrize(
    ("name", "size", "verdicts", "with_the_move"),
    [
        ("connect fails", 6, 6, 6),
        ("connect works", 32, 30, 27),
        ("disconnect by ko", 8, 5, 5),
        ("disconnect fails", 9, 9, 9),
        ("disconnect works", 44, 42, 37),
    ],
)
def test_the_score_does_not_fall(name, size, verdicts, with_the_move):
    cases = [case for case in records("reading.jsonl") if class_of(case) == name]
    wrong_verdicts, wrong_answers = [], []
    for case in cases:
        code, whole = answer(case)
        if not re.fullmatch(case["expected"].split()[0], code):
            wrong_verdicts.append(case["id"])
        if not re.fullmatch(case["expected"], whole):
            wrong_answers.append(case["id"])
    assert len(cases) == size
    assert len(wrong_verdicts) <= size - verdicts, wrong_verdicts
    assert len(wrong_answers) <= size - with_the_move, wrong_answers

"""Textbook shapes of capture, life and death. Each stands in the lower left corner of its board.

Q is the white stone that is asked about. Black kills at a or c, and White lives at b or c.
"""

from typing import NamedTuple

from goconnect import Board


class Shape(NamedTuple):
    drawing: str
    verdict: str
    how: str
    chain: bool = False
    size: int = 13
    dies: str | None = None  # how, with Black first, if `how` does not say so

    def marked(self, letters):
        rows = [line.split() for line in reversed(self.drawing.strip().splitlines())]
        return [(r, c) for r, row in enumerate(rows) for c, x in enumerate(row) if x in letters]

    @property
    def board(self):
        return Board(self.size, black=self.marked("X"), white=self.marked("OQ"))


SHAPES = {
    "two eyes": Shape(
        """
        X X X X X .
        O Q O O X .
        . O . O X .""",
        "alive",
        "two eyes",
    ),
    "straight three": Shape(
        """
        . X X X X X X X .
        . X O Q O O O X .
        . X O . c . O X .""",
        "unsettled",
        "two eyes",
    ),
    "straight four": Shape(
        """
        . X X X X X X X X .
        . X O Q O O O O X .
        . X O . . . . O X .""",
        "alive",
        "two eyes",
    ),
    "bent four": Shape(
        """
        . X X X X X . . .
        . X O O O X X X .
        . X O . O Q O X .
        . X O . . . O X .""",
        "alive",
        "two eyes",
    ),
    "square four": Shape(
        """
        . X X X X X X .
        . X O Q O O X .
        . X O . . O X .
        . X O . . O X .""",
        "dead",
        "no two eyes",
    ),
    "bulky five": Shape(
        """
        . X X X X X X . .
        . X O Q O O X X .
        . X O . . O O X .
        . X O . c . O X .""",
        "unsettled",
        "two eyes",
    ),
    "rabbity six": Shape(
        """
        . . X X X X X . .
        . X X O O O X X .
        . X O O . O O X .
        . X O . c . Q X .
        . X O . . O O X .
        . X O O O O X X .""",
        "unsettled",
        "two eyes",
    ),
    "the L group": Shape(
        """
        . X X X X .
        . O Q O X .
        . . . O X .
        . . . . . .""",
        "dead",
        "no two eyes",
    ),
    "a false eye": Shape(
        """
        X X X X . . .
        O Q O X X X .
        . O . O . X .""",
        "dead",
        "no two eyes",
    ),
    "seki": Shape(
        """
        X X X X X X X .
        O O Q O O O X .
        . X X X . O X .""",
        "alive",
        "seki",
    ),
    "one eye against none": Shape(
        """
        X X X O O O O .
        O Q O X X X O .
        . O O . X . O .""",
        "alive",
        "two eyes",  # its group takes in the stones beyond the four that it captures
    ),
    "a ladder": Shape(
        """
        . . X . .
        . X Q . .
        . X X X .
        . . . . .
        . . . . .""",
        "dead",
        "ladder",
        chain=True,
    ),
    "a ladder with a breaker": Shape(
        """
        . . . . . . . . . O
        . . . . . . . . . .
        . . . . . . . . . .
        . . . . . . . . . .
        . . . . X . . . . .
        . . . X Q c . . . .
        . . . X X X . . . .
        . . . . . . . . . .
        . . . . . . . . . .
        . . . . . . . . . .
        . . . . . . . . . .""",
        "unsettled",
        "escapes",
        chain=True,
    ),
    "a loose net, where the ladder is broken": Shape(
        """
        . . . . . . . O
        . . . . . . . .
        . . . . . . . .
        . . . . . . . .
        . . X . . . . .
        . X Q . . . . .
        . X X X . . . .
        . . . . . . . .
        . . . . . . . .""",
        "dead",
        "net",
        chain=True,
    ),
    "a net": Shape(
        """
        . . . . . . . O O
        . . . . . . . O O
        . . . . . . . . .
        . . . . . . . . .
        . . . X b c . . .
        . . . X Q b . . .
        . . . X X X . . .
        . . . . . . . . .
        . . . . . . . . .""",
        "unsettled",
        "net",
        chain=True,
    ),
    "a snapback": Shape(
        """
        . X X X X O O .
        . X Q O X O . .
        . X . c O O . .""",
        "unsettled",
        "snapback",
        chain=True,
    ),
    "a throw-in": Shape(
        """
        X X X X X X X O O
        X Q O O O O X O .
        X . O O b c O b .""",
        "unsettled",
        "connects",
        chain=True,
        dies="throw-in",
    ),
    "two stones on the second line": Shape(
        """
        . X X X X .
        . X Q O X .
        . . . . . .""",
        "dead",
        "shortage of liberties",
        chain=True,
    ),
    "a cutting stone in atari": Shape(
        """
        . . X X X X X . .
        . X Q O O O X . .
        . X a X X O X O .
        . . X X O X O . .
        . . . . O b . . .
        . . . . . . . . .""",
        "unsettled",
        "captures",
        chain=True,
    ),
    "a gap to living stones": Shape(
        """
        . . X X X X O O O O
        . X Q O O c O . O .
        . . X X X X O O O O
        . . . . . X O . O .""",
        "unsettled",
        "connects",
    ),
}

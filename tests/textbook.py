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
        "wins the race",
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
        "escapes or connects",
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
}

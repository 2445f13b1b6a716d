"""For each kind of mistake, a game whose one move makes it, and a KataGo that says so."""

from typing import NamedTuple

from support import drawn, fake_katago, names
from textbook import SHAPES

from goconnect import Board
from goconnect.board.board import position_of
from goconnect.sgf.record import Record


class Case(NamedTuple):
    board: Board
    move: str
    better: str
    at_stake: str
    sentence: str

    def sgf(self, header="PB[Mika]PW[Mika]"):
        setup = Record.of_position(position_of(self.board)).data.strip()[:-1]
        return setup + f"{header};{self.move})".encode()

    @property
    def katago(self):
        return fake_katago(self.better, self.at_stake)


JUMP = drawn("""
    . . . . . . . . .
    . X X . O . . . .
    . . . . O . . . .
    . X X . O . . . .
    . . . X . X . . .
    . . . X O X . . .
    . . . . O . . O O
    . . . . O . . . .
    . . . . O . . O O""")
THREE = SHAPES["straight three"].board
EYES = ",".join(names(THREE.stones("white")))
CASES = {
    "connect": Case(JUMP, "B[ia]", "E5", "F5,F4", "Black to connect the marked stones."),
    "cut": Case(JUMP, "W[ia]", "E5", "F5,F4", "White to cut the marked stones apart."),
    "live": Case(THREE, "W[ma]", "E1", EYES, "White to save the marked stones."),
    "kill": Case(THREE, "B[ma]", "E1", EYES, "Black to kill the marked stones."),
    "rescue": Case(
        SHAPES["a snapback"].board, "W[ma]", "D1", "C2,D2", "White to save the marked stones."
    ),
    "capture": Case(
        SHAPES["a snapback"].board, "B[ma]", "D1", "C2,D2", "Black to capture the marked stones."
    ),
}

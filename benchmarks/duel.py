"""Asking GNU Go about a link, and playing the fight out where the two readers differ."""

import time
from pathlib import Path

from goconnect import GoConnectError, connect, read
from goconnect.apps.gtp.analysis import gnugo_code
from goconnect.board.board import position_of
from goconnect.sgf.record import Record

LONGEST_FIGHT = 80
OTHER = {"black": "white", "white": "black"}


def code(reading):
    """Return GNU Go's code for a reading, as text; "?" if it is unknown."""
    return "?" if reading.verdict == "unknown" else str(gnugo_code(reading))


def timed(call, *arguments, **options):
    start = time.perf_counter()
    return call(*arguments, **options), time.perf_counter() - start


class Peer:
    def __init__(self, engine, folder):
        self.engine, self.path = engine, Path(folder, "position.sgf")

    def set_up(self, board):
        self.path.write_bytes(Record.of_position(position_of(board)).data)
        self.engine.ask(f"loadsgf {self.path}")
        self.engine.ask("clear_cache")

    def ask(self, colour, a, b, mover):
        """Return its code and its move."""
        answer = self.engine.ask(f"{'connect' if mover == colour else 'disconnect'} {a} {b}")
        return [*answer.split(), "PASS"][:2]

    def play_out(self, board, colour, a, b, mover, our_side):
        """Return the side that wins, how, and the moves. A reader with no move gives up."""
        moves = []
        while len(moves) < LONGEST_FIGHT and moves[-2:] != ["PASS", "PASS"]:
            if not {a, b} <= set(board.stones(colour)):
                break
            if connect(board, [a, b]).moves == 0:
                return colour, "on the board", moves
            if mover == our_side:
                reading = read(board, a, b, to_play=mover)
                result, move = code(reading), str(next(iter(reading.line), None) or "PASS")
            else:
                result, move = self.ask(colour, a, b, mover)
            if result in "0?":
                return OTHER[mover], "as the other gives up", moves
            try:
                board = board.play(mover, move)
            except GoConnectError:
                return OTHER[mover], "by the other's illegal move", [*moves, move]
            self.engine.ask(f"play {mover} {move}")
            moves.append(move)
            mover = OTHER[mover]
        return OTHER[colour], "on the board", moves

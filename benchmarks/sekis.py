"""Finished boards with a seki or a killing shape and open dame: `score` against GNU Go.

The boards are made from patterns, and solved by trying every line of play in the fight. Nobody has
a ko threat, as under Japanese rules, so a bent four in the corner is dead.
"""

import random
import sys
import tempfile
from collections import defaultdict
from functools import cache
from itertools import product
from statistics import median

from common import ROOT, gnugo, table
from duel import Peer, timed

from goconnect import Board, score
from goconnect.base.colours import BLACK
from goconnect.board.board import position_of
from goconnect.board.life import capturable_chains

sys.path.append(str(ROOT / "tests"))
from brute_force import forced_wins
from support import images

EACH = 10  # boards of each pattern and outcome
# Above each pattern, both walls have a territory.
TOP = ["...OX....", "...OX....", "...O.X...", "OOOOXXXXX"]
# The walls are X and O. The fight is about Black's stones b, one of which is B. In a race, Black
# is safe once W is captured.
FILLINGS = dict.fromkeys("XBb", (1,)) | dict.fromkeys("OWw", (-1,)) | dict.fromkeys("._", (0,))
FILLINGS |= {"o": (0, -1), "x": (0, 1), "?": (0, 1, -1)}
EYES = """
    OOOOOOOOX OOOOOOOOX OOOOOOOOX OOOOOOOOX OOOOOOOOX OOOOOOOOX OOOOOOOOX OOOOOOOOX
    OOOOOOOOX OOOOOOOOX ooOOOOOOX OOooOOOOX OOoOOOOOX OOOOOOOOX ooOOOOOOX OOooOOOOX
    OoooOOOOX ooOOOOOOX BbOOOOOOX OBbbbbOOX OBbbbbOOX OoooOOOOX BbbbOOOOX OBbbbbOOX
    BbbbbbOOX BbbbOOOOX obbbOOOOX ObooobOOX Oboo?bOOX BbbbbbbOX ooobOOOOX ObobobOOX
    ooooobOOX ?oobOOOOX o?oobOOOX Obbo?bOOX ObooobOOX oooooobOX ooobOOOOX ObooobOOX"""
RACES = """
    OOOOXXXXX OOOOXXXXX OOOOXXXXX OOOOXXXXX
    ooOOXxxXX oOOOXXxXX OooOXxxXX ooOOXxXXX
    BbbbWwwXX BbbbWwwwX BbbbWwwwX BbbbWwwwX
    bbb_wwwXX bbb?wwwwX bbb_wwwwX bbb_wwwwX
    bbb_wwwXX xbb_wwowX bbb_wwwwX _bb_ww_wX"""


def patterns():
    blocks = (map(str.split, block.strip().splitlines()) for block in (EYES, RACES))
    for rows in (rows for block in blocks for rows in zip(*block, strict=True)):
        yield {(8 - r, c): x for r, row in enumerate([*TOP, *rows]) for c, x in enumerate(row)}


def fillings(pattern):
    """Yield each board of the pattern on which every chain has a liberty."""
    for values in product(*map(FILLINGS.get, pattern.values())):
        board = Board.from_array([values[i : i + 9] for i in range(0, 81, 9)], origin="upper")
        if all(board.liberties(chain[0]) for colour in "bw" for chain in board.chains(colour)):
            yield board


def solved(pattern):
    """Yield each board whose outcome does not hang on the move, with its two rival stones."""
    black, white = map({letter: point for point, letter in pattern.items()}.get, "BW")
    area = {point for point, letter in pattern.items() if letter not in "XO."}

    def is_captured(board):
        return board[black] != "black"

    @cache
    def is_safe(board):
        grid, cells, _ = position_of(board)
        weak = any(grid.index(black) in chain for chain, _ in capturable_chains(cells, grid, BLACK))
        return not is_captured(board) and (board[white] != "white" if white else not weak)

    boards = list(fillings(pattern))
    dead = forced_wins(boards, "w", is_captured, is_safe, None, area)
    alive = forced_wins(boards, "b", is_safe, is_captured, None, area)
    for board in boards:
        rivals = [chain for chain in board.chains("white") if area.issuperset(chain)]
        ends = {((board, side) in dead, (board, side) in alive) for side in "bw"}
        if rivals and len(ends) == 1:
            outcome = {(True, False): "dead", (False, True): "alive"}.get(ends.pop(), "seki")
            yield outcome, board, black, max(rivals, key=len)[0]


def cases(rng):
    """Yield some boards of each pattern and outcome, each turned and coloured at random."""
    for pattern in patterns():
        kinds = defaultdict(list)
        for outcome, board, *rivals in solved(pattern):
            kinds[outcome].append((board, [*rivals, (8, 3), (8, 4)]))
        for outcome, some in kinds.items():
            for case in rng.sample(some, min(EACH, len(some))):
                yield outcome, *rng.choice([*images(*case)])[:2]


def is_right(outcome, stones, dead, seki):
    """The stones are one of the group, one of its rival, and one of each wall."""
    found = [("dead" if s in dead else "seki" if s in seki else "alive") for s in stones]
    rival = {"dead": "alive", "alive": "dead", "seki": "seki"}[outcome]
    return found == [outcome, rival, "alive", "alive"]


def ours(board):
    found = score(board)
    return found.dead, found.seki


def theirs(peer, board):
    peer.set_up(board)
    lists = (peer.engine.ask(f"final_status_list {status}") for status in ("dead", "seki"))
    return [
        position_of(board).grid.at(map(position_of(board).grid.index, s.split())) for s in lists
    ]


if __name__ == "__main__":
    right, seconds = defaultdict(lambda: defaultdict(list)), defaultdict(list)
    with tempfile.TemporaryDirectory() as scratch, gnugo("GNU Go's lists") as engine:
        ways = {"goconnect": ours}
        ways |= {"GNU Go": lambda board: theirs(Peer(engine, scratch), board)} if engine else {}
        for outcome, board, stones in cases(random.Random(0)):
            for name, way in ways.items():
                found, spent = timed(way, board)
                right[outcome][name].append(is_right(outcome, stones, *found))
                seconds[name].append(spent)
    table(
        ["the group is", "boards", *(f"wholly right by {name}" for name in ways)],
        *([k, len(row["goconnect"]), *map(sum, row.values())] for k, row in sorted(right.items())),
        ["median time", "", *(f"{median(times) * 1e3:.0f} ms" for times in seconds.values())],
    )

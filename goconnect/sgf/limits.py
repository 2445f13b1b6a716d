"""The most that is read. Each is far above real use; together they keep a load within 1 GB."""

from ..base.trouble import Unreadable

MOST_BYTES = 64 << 20  # in a file, and in all that is unpacked from it
MOST_GAMES = 200_000  # in a file
MOST_ODDITIES = 3_000_000  # brackets, stray words and irregular values in a file
MOST_ODDITIES_A_GAME = 600_000
MOST_NODES = 250_000  # in a game, with its variations
MOST_VALUES = 500_000  # in a game
MOST_MOVES = 100_000  # in a main line
MOST_SETUP = 1_000_000  # stones that a main line sets up


def too_many_games() -> Unreadable:
    return Unreadable(f"it has more than the limit of {MOST_GAMES:,} games")


def too_odd(what: str, limit: int) -> Unreadable:
    return Unreadable(f"{what} has more than the limit of {limit:,} brackets and irregular values")

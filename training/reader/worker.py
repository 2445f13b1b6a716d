"""The side of the fit that runs in a worker process, which needs no PyTorch."""

from .fights import harvest

_games = []


def open_games(games):
    _games.extend(games)


def some_fights(weights, count, visits, seed):
    return harvest(_games, weights, count, visits, seed)

"""Dead stones against GNU Go, and the worth of links against a referee, on unseen amateur games."""

import tempfile
from collections import Counter, defaultdict
from statistics import mean, median

from common import gnugo, table
from duel import OTHER, Peer, timed
from referee import referee_parser, run, share, unseen_games

from goconnect import fate, groups, score
from goconnect.base.colours import SIGN, opponent, parse_colour
from goconnect.board.board import position_of
from goconnect.solvers.evaluation.outcomes import Play
from training.games import ownership_of, size_of

SURE = 0.75  # the labels' ownership from which a stone counts
WORTHY, WEIGHTIEST = 5, 3  # points from which a link counts; and how many of a map are judged


def by_dragons(peer, board):
    peer.engine.ask("dragon_status")
    chains = (chain for colour in OTHER for chain in board.chains(colour))
    dead = (c for c in chains if peer.engine.ask(f"dragon_status {c[0]}") == "dead")
    return [stone for chain in dead for stone in chain]


def dead_stones(games, peer):
    """At two thirds of each game, and at its end. An end is clear if all its stones count."""
    ways = {
        "groups(fates=True).dead": lambda board, _: groups(board, fates=True).dead,
        "score(to_play=...).dead": lambda board, side: score(board, to_play=side).dead,
        "GNU Go's dragon_status": lambda board, _: by_dragons(peer, board),
    }
    errors, whole, seconds, sure, clear = Counter(), Counter(), defaultdict(list), 0, 0
    for game, labels in games:
        for move in (2 * len(game.moves) // 3, len(game.moves)):
            board, truth = game.board(move), ownership_of(labels)[move].reshape(size_of(labels), -1)
            own = {p: truth[p] * SIGN[parse_colour(c)] for c in OTHER for p in board.stones(c)}
            is_dead = {stone: share < 0 for stone, share in own.items() if abs(share) > SURE}
            is_clear = move == len(game.moves) and len(is_dead) == len(own)
            sure, clear = sure + len(is_dead), clear + is_clear
            peer.set_up(board)
            for name, way in ways.items():
                found, spent = timed(way, board, OTHER[game.moves[move - 1][0]])
                wrong = sum((stone in found) != dead for stone, dead in is_dead.items())
                errors[name] += wrong
                whole[name] += is_clear and not wrong
                seconds[name].append(spent * 1e3)
    table(
        ["", f"wrong of {sure} stones", f"right of {clear} clear ends", "median ms", "mean ms"],
        *([k, errors[k], whole[k], round(median(t)), round(mean(t))] for k, t in seconds.items()),
    )


def verdicts(games):
    """A group has two verdicts if `fate`, asked of any of its chains, differs from the map."""
    differ = []
    for game, _ in games:
        board = game.board(2 * len(game.moves) // 3)
        starts = {chain[0] for colour in OTHER for chain in board.chains(colour)}
        for group in groups(board, fates=True).groups:
            some = starts.intersection(group.stones)
            differ.append(any(fate(board, stone).verdict != group.fate for stone in some))
    return share("groups with two verdicts", differ)


def worths(games, referee):
    """In the middle of each game on 19x19."""
    priced = []
    for game in (game for game, labels in games if size_of(labels) == 19):
        board = game.board(len(game.moves) // 2)
        position = position_of(board)
        for link in [x for x in groups(board, fates=True).links if x.worth][:WEIGHTIEST]:
            owner, index = parse_colour(link.colour), position.grid.index
            plays = (owner, index(link.connect)), (opponent(owner), index(link.cut))
            connected, cut = (referee.after(game, Play(position, *play))[0] for play in plays)
            if (worth := SIGN[owner] * (connected - cut)) >= WORTHY:
                priced.append(abs(link.worth - worth) <= max(3, worth / 3))
    return share("links priced to three points or a third", priced)


def main(given, referee):
    if not (games := unseen_games()):
        return
    with tempfile.TemporaryDirectory() as scratch, gnugo("the dead stones") as engine:
        if engine:
            dead_stones(games[: given.games], Peer(engine, scratch))
    some = games[:: len(games) // 40][: given.games]
    if not referee:
        print("Skipped the worth of links: it needs --referee.\n")
    rows = [verdicts(some), *([worths(some, referee)] if referee else [])]
    table(["maps", "count", "share", "95% interval"], *rows)


if __name__ == "__main__":
    run(main, referee_parser(__doc__))

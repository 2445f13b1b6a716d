"""A map's dead stones and stakes, on amateur games that no fitting or tuning has seen.

A KataGo network that taught none of goconnect's is the referee. GNU Go's `dragon_status` is the
peer for dead stones. The baselines call no stone dead, and take the smaller group as a cut's stake.
"""

import sys
import tempfile
from collections import Counter, defaultdict
from statistics import mean, median

from common import FOLDER, gnugo, table
from duel import OTHER, Peer, timed
from referee import Referee, owner_of, referee_parser

from goconnect import GoConnectError, groups, load
from training.games import STRONGER, amateur_records, sgf_of, size_of

SURE, SHIFT = 0.8, 0.5  # of a stone's ownership; and of its change between connection and cut
GAMES, MIDDLE_GAMES, WEIGHTIEST = 200, 60, 2
SIGN = {"black": 1, "white": -1}


def board_at(game, move):
    return load(sgf_of(game))[0].board(move)


def whole_map(board):
    found = groups(board, fates=True)
    return found.dead, found.links


def dead_by_gnugo(peer, board):
    peer.set_up(board)
    _, seconds = timed(peer.engine.ask, "dragon_status")
    chains = (chain for colour in OTHER for chain in board.chains(colour))
    dead = (c for c in chains if peer.engine.ask(f"dragon_status {c[0]}") == "dead")
    return {stone for chain in dead for stone in chain}, seconds


def dead_stones(games, referee, peer):
    counts, seconds = defaultdict(Counter), defaultdict(list)
    for game in games:
        for move in (2 * len(game["moves"]) // 3, len(game["moves"])):
            board, truth = board_at(game, move), referee.evaluate(game, game["moves"][:move])
            (ours, _), our_time = timed(whole_map, board)
            theirs, their_time = dead_by_gnugo(peer, board)
            seconds["goconnect, with stakes"].append(our_time)
            seconds["GNU Go"].append(their_time)
            for colour, stone in ((c, stone) for c in OTHER for stone in board.stones(c)):
                if abs(own := SIGN[colour] * owner_of(stone, truth)) > SURE:
                    errors = [(own < 0) != (stone in dead) for dead in ((), ours, theirs)]
                    for row in ("{0}x{0}".format(size_of(game)), "all"):
                        counts[row].update(dict(enumerate([1, *errors])))
    head = [f"{2 * len(games)} positions", "sure stones", "dead", "goconnect errs", "GNU Go errs"]
    table(
        head,
        *(
            [row, *counts[row].values()]
            for row in sorted(counts, key=lambda r: (r == "all", len(r), r))
        ),
    )
    table(
        ["time", "median", "mean"],
        *([who, f"{median(each):.2f} s", f"{mean(each):.2f} s"] for who, each in seconds.items()),
    )


def stakes(games, referee):
    counts = Counter()
    for game in games:
        moves = game["moves"][: len(game["moves"]) // 2]
        found = groups(board_at(game, len(moves)), fates=True)
        for link in (each for each in found.links[:WEIGHTIEST] if each.at_stake):
            connected, cut = (
                referee.evaluate(game, [*moves, [colour[0].upper(), str(point)]])
                for colour, point in ((link.colour, link.connect), (OTHER[link.colour], link.cut))
            )
            smaller = min((found.group_of(end).stones for end in link.stones), key=len)
            counts["links"] += 1
            for way, stones in (("ours", link.at_stake), ("smaller", smaller)):
                shift = mean(owner_of(s, connected) - owner_of(s, cut) for s in stones)
                counts[way] += SIGN[link.colour] * shift >= SHIFT
    table(
        [
            "middle games",
            "weighty links with a stake",
            "the stake turns",
            "the smaller group turns",
        ],
        [len(games), counts["links"], counts["ours"], counts["smaller"]],
    )


def main(given):
    if not (given.referee and (FOLDER / STRONGER).exists()):
        print(f"Skipped the stakes: they need --referee, and {STRONGER} in {FOLDER}.")
        return
    games = amateur_records(FOLDER, given.games, file=STRONGER)
    large = [game for game in games if size_of(game) == 19]
    with Referee(given.referee, given.cache) as referee:
        with tempfile.TemporaryDirectory() as scratch, gnugo("the dead stones") as engine:
            if engine:
                more = amateur_records(FOLDER, given.games)
                dead_stones((games + more)[:GAMES], referee, Peer(engine, scratch))
        stakes(large[-MIDDLE_GAMES:], referee)


if __name__ == "__main__":
    parser = referee_parser(__doc__)
    parser.add_argument("--games", choices=("measuring", "tuning"), default="measuring")
    try:
        main(parser.parse_args())
    except (GoConnectError, OSError) as error:
        sys.exit(str(error))

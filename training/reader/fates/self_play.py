"""Self-play over fates: the reader plays both Black, who owns the target, and White."""

import random
from functools import partial

from goconnect.base.colours import WHITE, opponent
from goconnect.base.kernels import native

from ...games import FILE, STRONGER, amateur_records, positions_of, unlabelled_records
from ..samples import sample_of, value_targets
from .anchors import anchors, labelled_game
from .starts import draw_fight

ANCHORS = 0.15  # their share of the samples
UNLABELLED_GAMES = 4000
MAX_PLIES = 70
STALL = 14  # plies in which the target's liberties stay the same, after which it is likely alive
TO_THE_END = 0.2  # the share of the fights that go on once the target is clearly dead


def self_play_on(folder):
    labelled = [
        labelled_game(record)
        for file in (FILE, STRONGER)
        for record in amateur_records(folder, "fitting", labelled=True, file=file)
    ]
    games = [game.positions for game in labelled]
    games += (positions_of(record) for record in unlabelled_records(folder)[:UNLABELLED_GAMES])
    return partial(self_play, labelled, [each for game in games for each in game[::-8]])


def self_play(labelled, positions, weights, count, visits, seed):
    """Return at least `count` samples. With no visits, all of them are anchors."""
    network, rng = native.network(weights), random.Random(seed)
    wanted = int(ANCHORS * count) if visits else count
    samples = anchors(labelled, network, wanted, rng, sure_only=visits > 0)
    while len(samples) < count:
        fight, mover = draw_fight(positions, network, rng)
        masters = [rng.choice((0, 0, 0, 1, 2))]
        for master in masters:
            plies, had_ko = _play_out(network, fight._replace(ko_master=master), mover, visits, rng)
            samples += _samples(fight.position.grid, plies, rng)
            if had_ko and len(masters) == 1:  # then the ko master may matter
                masters.append(rng.choice([other for other in range(3) if other != master]))
    return samples


def _is_clear(search):
    values = search.value, search.network_value
    return max(values) < 0.05 or (min(values) > 0.8 and search.value > search.network_value - 0.04)


def _has_stalled(recent):
    """Return whether the attack makes no progress, as against a seki."""
    same = all(each.distance == recent[0].distance and not each.decided for each in recent)
    return len(recent) == STALL and same and recent[-1].value < recent[0].value + 0.1


def _play_out(network, fight, mover, visits, rng):
    """Return the search, the mover and the move of each ply, and whether a ko came up."""
    plies, had_ko, to_the_end = [], False, rng.random() < TO_THE_END
    for ply in range(MAX_PLIES):
        search = fight.examine(network, mover, max(visits // 6, 2), rng.getrandbits(60) + 1)
        clear = _is_clear(search)
        if not search.decided and (not clear or ply == 0):
            more = 2 * visits if ply == 0 else visits
            search = fight.examine(network, mover, more, rng.getrandbits(60) + 1)
        explores = search.has_moves and rng.random() < (0.25 if ply < 2 else 0.06)
        move = search.explored(rng) if explores else search.best
        plies.append((search, mover, move))
        if _has_stalled([each for each, *_ in plies[-STALL:]]):
            plies[-STALL:] = [
                (s._replace(value=0.5 * s.value), *rest) for s, *rest in plies[-STALL:]
            ]
            break
        ends = (0 if to_the_end and not search.decided else 0.3) if search.value > 0.5 else 0.35
        if not search.has_moves or (clear and rng.random() < ends):
            break
        fight, mover = fight.after(mover, move), opponent(mover)
        had_ko |= fight.position.ko is not None and not clear
    return plies, had_ko


def _samples(grid, plies, rng):
    """Of a long and clear ending, only some positions are kept."""
    targets = value_targets([(search, move) for search, _, move in plies])
    return [
        sample_of(search, grid, mover, WHITE, target)
        for ply, ((search, mover, _), target) in enumerate(zip(plies, targets, strict=True))
        if search.has_moves and (ply < 8 or not _is_clear(search) or rng.random() < 0.5)
    ]

"""Writing a review into a game, and taking it out again."""

from __future__ import annotations

from ..base.points import PointsLike
from ..sgf.additions import add_comment, strip_additions
from ..sgf.drawing import draw
from ..sgf.game import Game, game_of, readable
from ..sgf.record import Record
from .analysis import Findings, Review, study
from .comments import account, picture
from .moments import ranked

_LEGEND = (
    "The counts assume no opposition and no capture. Whether a cut works is read locally, "
    "and says nothing of its worth on the whole board. "
    "Triangles mark the stones, crosses the vital points, and a variation shows the line."
)


def annotate(
    game: Game, *, every_move: bool = False, track: PointsLike = (), fast: bool = False
) -> Game:
    """Return a copy of the game with comments, marks and variations at its key moments.

    `every_move` comments on each move; `track` names stones to follow through the game; `fast`
    skips the reading. Earlier annotations by goconnect are replaced, and all else is kept.
    """
    if not (record := readable(game)):
        return game
    return game_of(annotated(study(record, track, fast=fast), every_move=every_move), game)


def annotated(findings: Findings, *, every_move: bool) -> Record:
    record = findings.record
    root = record.tree()
    strip_additions(root)
    nodes = list(root.main_line())
    add_comment(root, f"Key moments (goconnect)\n{Review(findings)}\n{_LEGEND}")
    moments = {m.turn.number: m for m in reversed(ranked(findings.moments))} if every_move else {}
    moments.update((moment.turn.number, moment) for moment in findings.key)
    for moment in moments.values():
        draw(nodes[moment.turn.depth], moment.turn.after[moment.owner].position, picture(moment))
    for turn in findings.turns if every_move else ():
        add_comment(nodes[turn.depth], account(turn))
    for sighting in findings.track:
        draw(nodes[record.depth(sighting.move)], record.position(sighting.move), sighting.diagram)
    return record.with_tree(root)


def strip(game: Game) -> Game:
    """Return a copy of the game without what goconnect added to it."""
    if not (record := readable(game)):
        return game
    root = record.tree()
    strip_additions(root)
    return game_of(record.with_tree(root), game)

"""Writing a review into a game, and taking it out again."""

from __future__ import annotations

from ..base.points import Geometry, PointsLike
from ..sgf.additions import Additions
from ..sgf.game import Game, game_of, readable
from ..sgf.ledger import Ledger, checksum, take_ledger
from ..sgf.record import Record
from ..sgf.stripping import take_out
from ..sgf.tree import Node
from .analysis import findings_of
from .facts.options import Options
from .writing.findings import Findings
from .writing.leftovers import recognise
from .writing.marks import write_into

_EDITION = 4  # raised when reviews change, so that a run in place does finished games anew


def annotate(
    game: Game,
    *,
    every_move: bool = False,
    track: PointsLike = (),
    fast: bool = False,
    katago: str | None = None,
    player: str | None = None,
) -> Game:
    """Return a copy of the game with comments, marks and variations at mistakes and key moments.

    `every_move` comments on each move, and the other options are those of `analyse`. Earlier
    annotations by goconnect are replaced, and all else is kept.
    """
    if not (record := readable(game)):
        return game
    findings = findings_of(record, track, fast, katago, player)
    return game_of(annotated(findings, every_move=every_move), game)


def annotated(findings: Findings, *, every_move: bool) -> Record:
    record = findings.record
    root = record.tree()
    _strip(root, record.grid)
    unrecorded: dict[Node, Ledger] = {}
    for node in root.main_line():
        if "C" in node.properties or len(node.children) > 1:
            recognise(node, record.grid, unrecorded)
    take_out(root, record.grid, unrecorded)

    additions = Additions(record.grid)
    write_into(additions, root, findings, every_move=every_move)
    additions.ledgers[root].stamp = _stamp(record, findings.options, every_move)
    additions.record()
    return record.with_tree(root)


def is_annotated(record: Record, options: Options, *, every_move: bool) -> bool:
    """Return whether these very moves were annotated with these options, by this kind of review."""
    ledger = take_ledger(Node(dict(record.root.properties)))
    return ledger is not None and ledger.stamp == _stamp(record, options, every_move)


def _stamp(record: Record, options: Options, every_move: bool) -> str:
    steps = record.course()
    return checksum(repr((_EDITION, record.grid.cols, steps, tuple(options), bool(every_move))))


def strip(game: Game) -> Game:
    """Return a copy of the game without what goconnect added to it."""
    record = readable(game)
    return game_of(bare, game) if record and (bare := stripped(record)) else game


def stripped(record: Record) -> Record | None:
    """Return the record without its annotations, or None if it has no record of any."""
    root = record.tree()
    return record.with_tree(root) if _strip(root, record.grid) else None


def _strip(root: Node, grid: Geometry) -> bool:
    ledgers = {node: ledger for node in root.walk() if (ledger := take_ledger(node))}
    for node in [node for node, ledger in ledgers.items() if ledger.remnant is not None]:
        recognise(node, grid, ledgers)
    take_out(root, grid, ledgers)
    return bool(ledgers)

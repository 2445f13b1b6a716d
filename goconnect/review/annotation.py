"""Writing a review into a game, and taking it out again."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..base.points import PointsLike
from ..base.trouble import Warnings
from ..sgf.additions import Additions
from ..sgf.game import Game, game_of, readable
from ..sgf.ledger import Ledger, checksum, take_ledger
from ..sgf.record import Record
from ..sgf.tree import Node
from .analysis import findings_for
from .bare import bare_tree, strip_recorded
from .digests import digest_of, header_of
from .facts.branches import longer_branch
from .facts.options import Options
from .writing.findings import Findings
from .writing.marks import write_into
from .writing.saved import SavedReview

_EDITION = 21  # raised when reviews change, so that a rerun does finished games anew


def edition() -> int:
    return _EDITION


def annotate(
    game: Game,
    *,
    every_move: bool = False,
    track: PointsLike = (),
    fast: bool = False,
    katago: str | None = None,
    player: str | None = None,
    variation: Sequence[int] = (),
) -> Game:
    """Return a copy of the game with comments, marks and variations at mistakes and key moments.

    `every_move` comments on each move, and the other options are those of `analyse`. Earlier
    annotations by goconnect are replaced, and all else is kept, with the branches in their order.
    """
    if not readable(game):
        return game
    findings = findings_for(game, track, fast, katago, player, variation)
    return game_of(annotated(findings, every_move=every_move), game)


def annotated(findings: Findings, *, every_move: bool, replaces: Record | None = None) -> Record:
    """Return the game with the findings written into it.

    `replaces` is the game that the result overwrites in its file. Its recorded origin is kept, so
    that a rerun can still tell that the user has edited that file.
    """
    record, variation = findings.record, findings.options.variation
    root, additions = bare_tree(record), Additions(record.grid)
    forks = [node for node in root.main_line() if len(node.children) > 1]

    def put_first(first: bool) -> None:
        """Move the reviewed line to the front of its forks, or back to where the file has it."""
        for fork, choice in zip(forks, variation, strict=False):
            here, there = (choice - 1, 0) if first else (0, choice - 1)
            fork.children.insert(there, fork.children.pop(here))

    ledger = additions.ledgers[root]
    ledger.stamp = stamp_of(record, findings.options, every_move=every_move)
    ledger.review = SavedReview.of(findings).packed()
    put_first(False)
    earlier = _root_ledger(replaces) if replaces else None
    ledger.origin = earlier.origin if earlier else digest_of(root)
    put_first(True)
    write_into(additions, root, findings, every_move=every_move)
    put_first(False)
    additions.finish(recorded=True)
    return Record(root, Warnings(record.warnings)) if variation else record.with_tree(root)


def stamp_of(line: Record, options: Options, *, every_move: bool) -> str:
    """Return two checksums, joined: of what the review reads from the game, and of the options."""
    asked = checksum(ascii((*options, bool(every_move))))
    return f"{game_stamp(line, options.variation)}-{asked}"


def game_stamp(line: Record, variation: Sequence[int]) -> str:
    branch = None if variation else longer_branch(line)
    return checksum(ascii((_EDITION, header_of(line.root), line.course(), branch)))


class Receipt(NamedTuple):
    """What an annotated game records about its review. Earlier releases wrote at most a stamp."""

    stamp: str
    origin: str  # the digest of the game that was first annotated into this file
    review: SavedReview | None


def receipt_of(record: Record) -> Receipt:
    """Raises GoConnectError if a newer goconnect wrote the annotations."""
    ledger = _root_ledger(record) or Ledger()
    return Receipt(ledger.stamp, ledger.origin, SavedReview.unpacked(ledger.review))


def _root_ledger(record: Record) -> Ledger | None:
    return take_ledger(Node(dict(record.root.properties)))


def strip(game: Game) -> Game:
    """Return a copy of the game without what goconnect added to it."""
    record = readable(game)
    return game_of(bare, game) if record and (bare := stripped(record)) else game


def stripped(record: Record) -> Record | None:
    """Return the record without its annotations, or None if it has no record of any."""
    root = record.tree()
    return record.with_tree(root) if strip_recorded(root, record.grid) else None

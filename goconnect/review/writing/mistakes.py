"""Mistakes as callers see them, and a game's mistakes in words."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

from ...base.colours import NAME, TITLE
from ...base.points import Point
from ...base.words import listing
from ...sgf.record import Record
from ..facts.branches import Branch
from .english.sentences import Overview
from .findings import Findings

if TYPE_CHECKING:
    from ..advice import mistake as inner


class Credit(NamedTuple):
    title: str
    caveat: Overview


JUDGES = {
    "estimate": Credit("estimate", Overview.BY_ESTIMATE),
    "katago": Credit("KataGo", Overview.BY_KATAGO),
}
_SILENCES = {
    "no moves": Overview.NO_MOVES,
    "no play": Overview.NO_PLAY,
    "short": Overview.TOO_SHORT,
    "no reading": Overview.NO_READING,
    "size": Overview.WRONG_SIZE,
    "professional": Overview.PROFESSIONAL,
}


class _Mistake(NamedTuple):
    move: int
    colour: str
    played: Point | None
    better: Point
    kind: str  # what the better move does: "connect", "cut", "rescue", "capture", "live" or "kill"
    stones: tuple[
        Point, ...
    ]  # one of each chain of the link; without a link, one of those at stake
    loss: float  # in points, by the judge's estimate
    judge: str  # "estimate" or "katago"
    line: tuple[Point | None, ...]  # the better move and its sequel, the sides in turn
    comment: str
    fault: str  # what the move played did; docs/review.md lists them
    shape: str | None  # of the link, as `groups` names it
    refutation: tuple[Point | None, ...]  # of the move played, the opponent first


class Mistake(_Mistake):
    """A move that lost points at a link, or in a fight. None is a pass."""

    at_stake: tuple[Point, ...] = ()  # the stones whose fate turns on it; no field of the tuple

    def to_dict(self) -> dict[str, Any]:
        """Return the fields as JSON values, with points as GTP names."""
        named = {key: str(getattr(self, key) or "pass") for key in ("played", "better")}
        lists = {
            key: [str(point or "pass") for point in getattr(self, key)]
            for key in ("stones", "line", "refutation", "at_stake")
        }
        return self._asdict() | named | lists


def mistakes_of(findings: Findings) -> tuple[Mistake, ...]:
    return tuple(_named(mistake, findings) for mistake in findings.mistakes)


def _named(mistake: inner.Mistake, findings: Findings) -> Mistake:
    from .english.stories import comment_on, kind_and_fault  # a fast review has none to tell

    turn, why, grid = mistake.turn, mistake.why, findings.record.grid
    played, line, refutation = (
        tuple(None if point is None else grid.points[point] for _, point in moves)
        for moves in ([(turn.colour, turn.point)], why.line, why.refutation)
    )
    kind, fault = kind_and_fault(why)
    named = Mistake(
        move=turn.number,
        colour=NAME[turn.colour],
        played=played[0],
        better=grid.points[mistake.better],
        kind=kind,
        stones=grid.at(why.stones),
        loss=mistake.loss,
        judge=findings.judge,
        line=line,
        comment=comment_on(mistake, findings.mistakes),
        fault=fault,
        shape=why.link.shape if why.link else None,
        refutation=refutation,
    )
    named.at_stake = grid.at(sorted(why.at_stake))
    return named


def why_silent(findings: Findings) -> str | None:
    """Return why a lack of mistakes says nothing of the game, if that is so."""
    lines = _limits(findings)
    return " ".join(lines) if lines and not findings.mistakes else None


def branch_warnings(record: Record, branch: Branch | None) -> tuple[str, ...]:
    """Return the warning that a longer branch was not reviewed, if there is one."""
    if not branch:
        return ()
    name = ".".join(map(str, branch.variation))
    return (Overview.LONGER_BRANCH(len(record.moves), branch.moves, name),)


def after_warning(text: str, record: Record, branch: Branch | None) -> str:
    """Return the text for a reader who has had the warning of a longer branch already."""
    for warning in branch_warnings(record, branch):
        text = text.replace(warning, "The main line may not be the whole game.")
    return text


def _limits(findings: Findings) -> list[str]:
    """Return what was left out of the review."""
    branch = findings.longer_branch
    lines = list(branch_warnings(findings.record, branch))
    if findings.silence and not (branch and findings.silence == "no moves"):
        lines.append(_SILENCES[findings.silence]())
    return lines


def mistakes_told(findings: Findings, most: int | None = None) -> str:
    """Return each player's mistakes, or so many of them, the costliest first."""
    variation = ".".join(map(str, findings.options.variation))
    lines = [Overview.VARIATION(variation)] if variation else []
    if silent := why_silent(findings):
        return "\n".join([*lines, silent])
    mistakes = sorted(mistakes_of(findings), key=lambda m: -m.loss)
    lines += _limits(findings)
    for colour in findings.options.colours:
        own = [mistake for mistake in mistakes if mistake.colour == NAME[colour]]
        lines += [mistake.comment for mistake in own[:most]]
        if not own:
            lines.append(Overview.NO_MISTAKE(TITLE[colour], len(findings.record.played)))
        elif rest := sorted(mistake.move for mistake in own[most or len(own) :]):
            moves = listing(rest, most=len(rest))
            lines.append(Overview.ALSO_WRONG(TITLE[colour], len(rest) > 1, moves))
    if mistakes:
        lines.append(JUDGES[findings.judge].caveat())
    return "\n".join(lines)

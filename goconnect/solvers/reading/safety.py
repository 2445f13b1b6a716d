"""Whether two chains that connect can then be captured, by reading the joined chain's fate.

The search for a link asks that at every node, and so has time only for ladders and short nets.
"""

from __future__ import annotations

from ...base.colours import opponent
from ..problem import Problem
from .fates import QUICK, Target, fight
from .fight import Fight
from .kernel import DEFAULT_NODES
from .ways import shown_line

_MOST_LIBERTIES = 4  # of a joined chain that is read


def with_safety(problem: Problem, to_play: int, found: Fight) -> Fight:
    """Return the fight with `safe` read anew. The line of an unsafe one goes on to the capture."""
    joining = _until_joined(problem, to_play, found) if found.verdict == "connected" else []
    if not joining:
        return found
    joined, mover = joining[-1]
    target, line = _target(joined), found.line[: len(joining) - 1]
    if len(joined.position.liberties(target.problem.stones)) > _MOST_LIBERTIES:
        return found
    if found.safe and fight(target, mover, DEFAULT_NODES, QUICK).verdict == "lives":
        return found
    fate = fight(target, mover, DEFAULT_NODES)
    if fate.verdict == "lives":
        return found._replace(safe=True, line=line)
    # The line's later moves are only guesses, so the stones must be lost before those too.
    early, next_mover = joining[min(to_play == problem.own, len(joining) - 1)]
    is_lost = early == joined or fight(_target(early), next_mover, DEFAULT_NODES).verdict == "dies"
    if fate.verdict == "dies" and (is_lost or not found.safe):
        return found._replace(safe=False, line=[*line, *shown_line(target, mover, fate)])
    return found


def _until_joined(problem: Problem, to_play: int, found: Fight) -> list[tuple[Problem, int]]:
    """Return each position of the line with its mover, up to the join; none if it has no join."""
    (a, b), steps = problem.stones, [(problem, to_play)]
    for colour, point in found.plays(to_play):
        if b in problem.position.joined_to(a):
            break
        problem = problem._replace(position=problem.position.play(colour, point)[0])
        steps.append((problem, opponent(colour)))
    stands = problem.cells[a] == problem.own and b in problem.position.joined_to(a)
    return steps if stands else []


def _target(problem: Problem) -> Target:
    return Target(problem._replace(stones=problem.position.joined_to(*problem.stones)), False)

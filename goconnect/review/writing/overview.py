"""A whole game's review in words: each player's mean loss and mistakes, or why there are none."""

from __future__ import annotations

from collections.abc import Sequence
from statistics import fmean

from ...base.colours import NAME, SIGN, TITLE
from ...base.words import count, listing
from ...sgf.record import Record
from ..facts.branches import Branch
from ..facts.params import PARAMS
from .findings import Findings

PHASES = ("opening", "middle game", "endgame")
JUDGES = {"estimate": "goconnect's network", "katago": "KataGo"}

_SILENCES = {
    "no moves": "The game has no moves.",
    "no play": "The main line has only passes or handicap stones.",
    "no reading": "Mistakes are not looked for without reading.",
    "size": "On a board of this size, mistakes are looked for only with KataGo.",
}


def caveat(judge: str) -> str:
    return f"The points and the better moves are estimates by {JUDGES[judge]}."


def variation_note(variation: Sequence[int]) -> str:
    name = ".".join(map(str, variation))
    return name and f"Variation {name} was reviewed as the main line."


def losses_by_phase(record: Record, lead: Sequence[float], colour: int) -> dict[str, list[float]]:
    """Return what each of the player's moves loses by the graph. Noise makes some of them gains."""
    found = {phase: list[float]() for phase in PHASES}
    for number in record.played if lead else ():
        if record.steps[record.moves[number - 1]].colour == colour:
            age = number / len(record.grid.points)
            phase = PHASES[(age > PARAMS.opening) + (age > PARAMS.middle_game)]
            found[phase].append(SIGN[colour] * (lead[number - 1] - lead[number]))
    return found


def mean_losses(findings: Findings, colour: int) -> dict[str, float | None]:
    losses = losses_by_phase(findings.record, findings.judgement.lead, colour)
    return {k: round(max(fmean(some), 0.0), 1) if some else None for k, some in losses.items()}


def branch_warnings(record: Record, branch: Branch | None) -> tuple[str, ...]:
    """Return the warning that a longer branch was not reviewed, if there is one."""
    told = f"Only the main line of {count(len(record.moves), 'move')} was reviewed."
    return (f"{told} {branch} reviews it.",) if branch else ()


def warnings_of(findings: Findings) -> tuple[str, ...]:
    record, branch = findings.record, findings.longer_branch
    return (*record.warnings, *findings.judgement.warnings, *branch_warnings(record, branch))


def after_warning(text: str, record: Record, branch: Branch | None) -> str:
    """Return the text for a reader who has had the warning of a longer branch already."""
    for warning in branch_warnings(record, branch):
        text = text.replace(warning, "The main line may not be the whole game.")
    return text


def why_silent(findings: Findings) -> str | None:
    """Return why a lack of mistakes is no all-clear; None if there are some."""
    if findings.mistakes:
        return None
    colours, judged = findings.options.colours, not findings.judgement.silence
    return " ".join([*_limits(findings), *[_none_by(findings, colours)] * judged])


def withheld(findings: Findings) -> str | None:
    """Return which mistakes are not told because the players are strong, if they are."""
    if not findings.judgement.are_strong:
        return None
    return (
        f"The players choose much the same moves as {JUDGES[findings.judgement.judge]}, "
        "so only a move that it would never play is called a mistake."
    )


def _limits(findings: Findings) -> list[str]:
    """Return what was left out of the review."""
    branch, silence = findings.longer_branch, findings.judgement.silence
    lines = list(branch_warnings(findings.record, branch))
    if silence and not (branch and silence == "no moves"):
        lines.append(_SILENCES[silence])
    if note := withheld(findings):
        lines.append(note)
    return lines


def _none_by(findings: Findings, colours: Sequence[int]) -> str:
    whose = f" by {TITLE[colours[0]]}" if len(colours) == 1 else ""
    found = f"move{whose} was found to lose {PARAMS.least_loss:g} points or more"
    if findings.judgement.are_strong:
        return f"No such {found}. Other mistakes are not told, even large ones."
    return f"No {found} against a better one. Smaller mistakes are not told, and some go unseen."


def mistakes_told(findings: Findings, most: int | None = None) -> str:
    """Return each player's mistakes, or so many of them, the costliest first."""
    lines = list(filter(None, [variation_note(findings.options.variation), *_limits(findings)]))
    if findings.judgement.silence:
        return "\n".join(lines)
    mistakes = sorted(findings.mistakes, key=lambda mistake: -mistake.loss)
    for colour in findings.options.colours:
        own = [mistake for mistake in mistakes if mistake.colour == NAME[colour]]
        lines += [_player_line(findings, colour), *(mistake.comment for mistake in own[:most])]
        if not own:
            lines.append(_none_by(findings, [colour]))
        elif rest := sorted(mistake.move for mistake in own[most or len(own) :]):
            lines.append(
                f"{TITLE[colour]} also went wrong at move{'s' * (len(rest) > 1)} {listing(rest)}."
            )
    return "\n".join([*lines, caveat(findings.judgement.judge)])


def _player_line(findings: Findings, colour: int) -> str:
    means = {phase: x for phase, x in mean_losses(findings, colour).items() if x is not None}
    phases = [
        f"{x} {'points a move ' * (not i)}in the {k}" for i, (k, x) in enumerate(means.items())
    ]
    return f"{TITLE[colour]} lost {listing(phases)}." if phases else f"{TITLE[colour]}:"

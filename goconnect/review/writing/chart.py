"""A game's score and mistakes as a chart."""

from __future__ import annotations

from ...render.chart import Chart, Loss, chart_svg
from .findings import Findings
from .mistakes import JUDGES, branch_warnings, why_silent


def chart_of(findings: Findings) -> str:
    losses = {
        colour: [Loss(m.turn.number, m.loss) for m in findings.mistakes if m.turn.colour == colour]
        for colour in findings.options.colours
    }
    told = (
        "A stone marks a mistake that the review explains."
        if findings.mistakes
        else why_silent(findings) or "No mistake at a cut or in a fight stands out."
    )
    warnings = branch_warnings(findings.record, findings.longer_branch) * bool(findings.mistakes)
    legend = [f"The lead in points, by {JUDGES[findings.judge].title}."] * bool(findings.lead)
    title, caption = findings.record.title, " ".join([*legend, told, *warnings])
    marked = [moment.turn.number for moment in findings.key]
    return chart_svg(Chart(title, caption, len(findings.turns), findings.lead, losses, marked))

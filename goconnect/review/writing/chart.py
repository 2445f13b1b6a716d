"""A game's score and mistakes as a chart."""

from __future__ import annotations

from ...base.colours import NAME
from ...render.chart import Chart, Loss, chart_svg
from .findings import Findings
from .overview import JUDGES, branch_warnings, why_silent, withheld


def chart_of(findings: Findings) -> str:
    record, _, judgement, branch, _ = findings
    mistakes, lead = findings.mistakes, judgement.lead
    losses = {
        colour: [Loss(m.move, m.loss) for m in mistakes if m.colour == NAME[colour]]
        for colour in findings.options.colours
    }
    told = why_silent(findings) or "A stone marks a mistake that the review explains."
    legend = [f"The lead in points, by {JUDGES[judgement.judge]}."] * bool(lead)
    limits = filter(None, [*branch_warnings(record, branch), withheld(findings)] * bool(mistakes))
    caption = " ".join([*legend, told, *limits])
    marked = [moment["move"] for moment in judgement.key_moments]
    return chart_svg(Chart(record.title, caption, len(record.moves), lead, losses, marked))

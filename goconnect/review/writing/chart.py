"""A game's mistakes as a chart."""

from __future__ import annotations

from ...render.chart import Bar, chart_svg
from .findings import Findings
from .mistakes import JUDGES, branch_warnings, why_silent


def chart_of(findings: Findings) -> str:
    bars = {
        colour: [Bar(m.turn.number, m.loss) for m in findings.mistakes if m.turn.colour == colour]
        for colour in findings.options.colours
    }
    judge = JUDGES[findings.judge].title
    legend = f"Points lost at cuts and in fights, by {judge}. A bar is labelled with its move."
    caption = why_silent(findings) or (
        " ".join([legend, *branch_warnings(findings.record, findings.longer_branch)])
        if findings.mistakes
        else "No mistake at a cut or in a fight stands out."
    )
    marked = [moment.turn.number for moment in findings.key]
    return chart_svg(findings.record.title, caption, len(findings.turns), bars, marked)

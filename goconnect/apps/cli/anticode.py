"""The command that runs the paper."""

from __future__ import annotations

import re
from functools import partial

import click

from ... import theory
from ...base.errors import GoConnectError, quoted
from ...theory.dispersions import MODELS
from . import shared
from .output import PIPE, check_output, examples, pipe_out, print_json, write_svg


@click.command(
    epilog=examples("anticode 12", "anticode 4 --centres 0,0 --centres 2,1 -o shape.svg")
)
@click.argument("diameter", metavar="D", type=int, required=False)
@click.option("-d", "--d", "--diameter", "d", type=int, help="The diameter, if not given as D.")
@click.option("--model", type=click.Choice(MODELS), default="grid", help="The graph.")
@click.option("--dim", type=int, default=2, help="2, or 3 in the grid.")
@click.option("--order", type=int, default=3, help="2 distance, 3 tristance, 4 quadristance.")
@click.option("--centres", "--centers", multiple=True, metavar="POINTS", help='Such as "0,0 4,2".')
@click.option("--search", is_flag=True, help="Find every optimal shape by exhaustive search.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
@click.option("-o", "--output", metavar="FILE.svg", help="Also write a picture; - prints it alone.")
@shared.force
def anticode(
    diameter: int | None,
    d: int | None,
    model: str,
    dim: int,
    order: int,
    centres: tuple[str, ...],
    search: bool,
    as_json: bool,
    output: str | None,
    force: bool,
) -> None:
    """Show the optimal anticodes of diameter D on an infinite lattice."""
    given = [value for value in (diameter, d) if value is not None]
    if len(given) != 1:
        raise GoConnectError("give one diameter, as in: goconnect anticode 12")
    if search and centres:
        raise GoConnectError("--search takes no centres")
    check_output(output, ".svg", force=force, pipe=True)
    if as_json and output == PIPE:
        raise GoConnectError("--json and -o - both need standard output")
    if search:
        from tqdm import tqdm

        progress = partial(tqdm, unit="box", leave=False, disable=None)
        found = theory.search(given[0], model=model, dim=dim, order=order, progress=progress)
    else:
        found = theory.anticode(
            given[0], model=model, dim=dim, order=order, centres=_points(" ".join(centres))
        )
    if output == PIPE:
        pipe_out(found.to_svg().encode())
        return
    if output:
        write_svg(output, found.to_svg(), force=force)
    if as_json:
        print_json(found.to_dict())
    else:
        click.echo(str(found))


def _points(text: str) -> list[list[int]]:
    words = re.sub(r"\s*,\s*", ",", re.sub(r"\),?|[(;]", " ", text)).split()
    try:
        return [[int(part) for part in word.split(",")] for word in words]
    except ValueError:
        raise GoConnectError(f'--centres must be like "0,0 4,2", not {quoted(text)}') from None

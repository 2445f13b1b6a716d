"""The command that reviews whole games."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import click
from tqdm import tqdm

from ...base.errors import GoConnectError
from ...base.files import check_free
from ...base.words import count, printable
from ...review.analysis import Review, options_for, study
from ...review.annotation import annotated
from ...review.annotation import strip as stripped
from ...sgf.files import load, save
from ...sgf.game import game_of, record_of
from .output import check_output, complain, print_json, warn, write_svg
from .position import encoding_option, force_option, points_option

_OTHER_RECORDS = (".gib", ".ngf", ".ugf", ".ugi")


@dataclass
class _Job:
    output: str | None
    in_place: bool
    force: bool
    every_move: bool
    track: str
    fast: bool
    as_json: bool
    chart: str | None
    strip: bool
    encoding: str | None

    @property
    def ending(self) -> str:
        return ".stripped.sgf" if self.strip else ".annotated.sgf"

    def check(self, *, single: bool) -> None:
        check_output(self.chart, ".svg", force=self.force)
        if self.in_place and self.output:
            raise GoConnectError("give --in-place or -o, not both")
        if self.strip and (self.every_move or self.track or self.as_json or self.chart):
            raise GoConnectError("--strip does not go with --all, --track, --json or --chart")
        output = Path(self.output or ".")
        if not output.exists() and (
            self.output == "-" or output.suffix.lower() in (".svg", ".json")
        ):
            raise GoConnectError(f"-o takes a .sgf file or a folder, not {self.output}")
        if self.chart and not single:
            raise GoConnectError("--chart takes one file")
        if self.output and not single and self._is_file(Path(self.output)):
            raise GoConnectError(f"-o must name a folder for several files, not {self.output}")

    @staticmethod
    def _is_file(path: Path) -> bool:
        return path.is_file() or (path.suffix.lower() == ".sgf" and not path.is_dir())

    def sources(self, paths: tuple[Path, ...]) -> Iterator[tuple[Path, Path]]:
        """Yield each file, with its path inside the folder that was named."""
        for path in paths:
            if not path.is_dir():
                yield path, Path(path.name)
                continue
            output = Path(self.output or path).resolve()
            for found in sorted(path.rglob("*")):
                if found.name.endswith(self.ending) and not self.in_place:
                    continue
                if path.resolve() in output.parents and output in found.resolve().parents:
                    continue  # the output folder lies inside this one
                if found.suffix.lower() == ".sgf" and found.is_file():
                    yield found, found.relative_to(path)
                elif found.suffix.lower() in _OTHER_RECORDS:
                    warn(found, f"skipped: {found.suffix[1:].upper()} is not SGF")

    def target(self, source: Path, inner: Path) -> Path | None:
        if self.in_place:
            return source
        if self.output:
            return (
                Path(self.output) if self._is_file(Path(self.output)) else Path(self.output) / inner
            )
        return None if self.as_json else source.with_name(source.stem + self.ending)

    def run(self, source: Path, target: Path | None, *, single: bool) -> None:
        games = load(source, encoding=self.encoding)
        if target:
            check_free(target, force=self.force or self.in_place)
        for number, game in enumerate(games, 1):
            for warning in game.warnings:
                warn(f"{source}, game {number}" if len(games) > 1 else source, warning)
        reviews = (
            []
            if self.strip
            else [
                study(record_of(game), options_for(record_of(game), self.track, self.fast))
                for game in games
            ]
        )
        if target:
            games = [
                game_of(annotated(r, every_move=self.every_move), g)
                for r, g in zip(reviews, games, strict=False)
            ] or list(map(stripped, games))
            _make_folder(target.parent)
            save(games, target, force=self.force or self.in_place)
        if self.chart:
            write_svg(self.chart, Review(reviews[0]).to_svg(), force=self.force)
        for number, review in enumerate(reviews, 1):
            if self.as_json:
                print_json({"file": str(source), "game": number} | Review(review).to_dict())
            elif single:
                click.echo(f"{printable(review.record.title)}\n{Review(review)}\n")
                for sighting in review.track:
                    click.echo(f"Move {sighting.move}: {sighting.diagram.headline}")
        if single and not self.as_json:
            click.echo(printable(f"Wrote {target}."))


def _make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise GoConnectError(f"cannot make the folder {folder}: {error.strerror}") from None


@click.command()
@click.argument("paths", metavar="FILE_OR_FOLDER...", nargs=-1, required=True, type=Path)
@click.option(
    "-o", "--output", metavar="OUT", help="A .sgf file or a folder. [default: X.annotated.sgf]"
)
@click.option("--in-place", is_flag=True, help="Replace each file with its annotated form.")
@force_option
@click.option("--all", "every_move", is_flag=True, help="Comment on every move.")
@points_option("--track", "Follow these stones through the game.")
@click.option("--fast", is_flag=True, help="Skip reading whether the cuts work.")
@click.option("--json", "as_json", is_flag=True, help="Print every move's facts, a line a game.")
@click.option("--chart", metavar="FILE.svg", help="Plot the first game's connections.")
@click.option("--strip", is_flag=True, help="Take goconnect's annotations out.")
@encoding_option
@click.pass_context
def annotate(context: click.Context, /, paths: tuple[Path, ...], **options: object) -> None:
    """Review games: comment on their key cuts and connections."""
    job = _Job(**options)  # type: ignore[arg-type]
    single = len(paths) == 1 and not paths[0].is_dir()
    job.check(single=single)
    sources = list(dict.fromkeys(job.sources(paths)))
    if not sources:
        raise GoConnectError(f"no SGF files in {', '.join(map(str, paths))}")
    failed, taken = 0, {source.resolve(): source for source, _ in sources}
    for source, inner in tqdm(sources, unit="file", leave=False, disable=single or None):
        try:
            target = job.target(source, inner)
            if target and (rival := taken.setdefault(target.resolve(), source)) != source:
                raise GoConnectError(f"{source}: its output {target} is taken by {rival}")
            job.run(source, target, single=single)
        except GoConnectError as error:
            if single:
                raise
            failed += 1
            complain(str(error) if str(source) in str(error) else f"{source}: {error}")
    if not single:
        click.echo(f"{count(len(sources) - failed, 'file')} done, {failed} failed.", err=True)
    context.exit(1 if failed else 0)

"""The command that reviews whole games."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import click

from ...base.errors import GoConnectError
from ...base.words import count, listing, printable
from ...bulk.jobs import Job
from ...bulk.run import Run
from ...bulk.sources import Source
from ...bulk.work import Settings
from ...review.facts.options import branches_in
from ...review.writing.summary import Summary
from . import shared
from .absences import Absences
from .output import (
    PIPE,
    check_output,
    complain,
    examples,
    pipe_out,
    piped_in,
    print_json,
    warn,
    write_svg,
)
from .progress import bar_for
from .scene import branches_of


@dataclass
class _Command:
    paths: tuple[str, ...]
    output: str | None
    in_place: bool
    force: bool
    every_move: bool
    track: str
    fast: bool
    katago: str | None
    player: str | None
    variation: str | None
    jobs: int | None
    as_json: bool
    chart: str | None
    strip: bool
    encoding: str | None
    comments: bool
    summary: Summary = field(default_factory=Summary)
    absences: Absences = field(default_factory=Absences)

    @property
    def prints_data(self) -> bool:
        """Whether JSON or the chart takes standard output."""
        return self.as_json or self.chart == PIPE

    @property
    def pipes_out(self) -> bool:
        return self.output == PIPE or (PIPE in self.paths and not (self.output or self.prints_data))

    @property
    def wants_report(self) -> bool:
        output = Path(self.output or ".")
        return output.suffix.lower() in (".html", ".htm") and not output.is_dir()

    @property
    def talks(self) -> bool:
        """Whether standard output is free for messages."""
        return not (self.prints_data or self.pipes_out)

    def check(self) -> None:
        check_output(self.chart, ".svg", force=self.force, pipe=True)
        output = Path(self.output or ".")
        several = len(self.paths) > 1 or Path(self.paths[0]).is_dir()
        for_sgf = self.every_move, self.track, self.fast, self.as_json, self.chart, self.strip
        for wrong, cause in (
            (self.in_place and self.output, "give --in-place or -o, not both"),
            (
                self.strip and (self.every_move or self.track or self.as_json or self.chart),
                "--strip does not go with --all, --track, --json or --chart",
            ),
            (
                self.strip and (self.katago or self.player or self.variation),
                "--strip does not go with --katago, --player or --variation",
            ),
            (
                output.suffix.lower() in (".svg", ".json") and not output.exists(),
                f"-o takes a .sgf or .html file, or a folder, not {self.output}",
            ),
            (
                self.wants_report and any(for_sgf),
                "a report does not go with --all, --track, --fast, --json, --chart or --strip",
            ),
            (self.fast and self.katago, "--fast does not go with --katago, since it skips reading"),
            (self.comments and not self.wants_report, "--comments goes with a report, -o X.html"),
            (self.chart and several, "--chart takes one file"),
            (PIPE in self.paths and several, "- does not go with other files"),
            (PIPE in self.paths and self.in_place, "standard input cannot be replaced in place"),
            (self.pipes_out and several, "-o - takes one file"),
            (self.pipes_out and self.as_json, "--json and -o - both need standard output"),
            (self.chart == PIPE and self.as_json, "--json and --chart - both need standard output"),
            (self.chart == self.output == PIPE, "--chart - and -o - both need standard output"),
        ):
            if wrong:
                raise GoConnectError(cause)
        if self.katago is not None:
            from ...solvers.evaluation.katago.finding import command_for

            self.katago = command_for(self.katago)

    def run(self) -> int:
        """Do the work, and return the exit status."""
        self.check()
        write = not self.as_json or bool(self.output or self.in_place)
        forms = ("json",) * self.as_json + ("chart",) * bool(self.chart)
        settings = Settings(
            self.every_move,
            self.track,
            self.fast,
            self.strip,
            self.katago,
            self.player,
            branches_in(branches_of(self.variation)),
            write,
            forms=forms,
            names_a_line=bool(self.variation),
        )
        if self.output and self.wants_report:
            from .report import write_report

            return write_report(
                self.paths,
                self.output,
                settings,
                self.jobs,
                self.encoding,
                self.force,
                self.comments,
            )
        output = Path(self.output) if self.output and not self.pipes_out else None
        paths = list(map(Path, self.paths))
        run = Run(paths, output, settings, self.in_place, self.force, self.encoding, self.jobs)
        if not run.sources:
            raise GoConnectError(f"no game records, other than outputs, in {listing(self.paths)}")
        if not run.one_path:
            return self.several(run, None)
        source, data = run.sources[0], None
        if PIPE in self.paths:
            source, data = Source(Path("standard input"), Path("game.sgf")), piped_in()
        jobs = run.jobs_of(source, data, whole=self.pipes_out or bool(self.chart))
        if len(jobs) != 1:
            return self.several(run, jobs)
        self.single(run, jobs[0])
        return 0

    def single(self, run: Run, job: Job) -> None:
        if self.pipes_out:
            job.target = None
        elif self.talks and not self.strip:
            run.settings = run.settings._replace(forms=(*run.settings.forms, "text"))
        is_instant = self.fast and len(job.entries) == 1
        with bar_for(0 if is_instant else 1, "files") as bar:
            report = bar.show_move if len(job.entries) == 1 else None
            list(run.finished(None, bar.advance, [job], report))
        assert job.result
        if job.result.status == "failed":
            raise GoConnectError(str(job.result.reason))
        self.report(job)
        if self.absences.games and not self.absences.present:
            raise GoConnectError(self.absences.told(self.player))
        finished = job.result.status == "skipped" and not self.strip
        self.sum_up(summary=finished or len(job.entries) > 1)
        if self.pipes_out:
            pipe_out(job.sgf())
        elif job.result.status == "done" and self.talks:
            click.echo(printable(f"Wrote {job.target}."))
        elif self.talks and (finished or not job.result.warnings):
            click.echo(printable(f"{job.target} is finished already; --force writes it again."))

    def several(self, run: Run, jobs: list[Job] | None) -> int:
        statuses, waiting = Counter[str](), dict[int, Job]()
        with bar_for(len(run.sources), "files") as bar:
            for job in run.finished(None, bar.advance, jobs):
                waiting[job.number] = job
                while (next_job := waiting.pop(sum(statuses.values()), None)) and next_job.result:
                    status = next_job.result.status
                    none_reviewed = all(result.fault for result in next_job.results.values())
                    statuses[
                        "passed over" if status == "skipped" and none_reviewed else status
                    ] += 1
                    with bar.aside():
                        self.report(next_job)
        done, failed, skipped = (statuses[status] for status in ("done", "failed", "skipped"))
        self.sum_up(summary=True)
        rest = f", {skipped} skipped as already finished" if skipped else ""
        click.echo(f"{count(done, 'file')} done, {failed} failed{rest}.", err=True)
        return 1 if failed else 0

    def sum_up(self, *, summary: bool) -> None:
        if self.absences.games:
            complain(f"warning: {self.absences.told(self.player)}")
        if summary and self.talks and (text := str(self.summary)):
            click.echo(text)

    def report(self, job: Job) -> None:
        assert job.result
        if job.result.status == "failed":
            complain(str(job.result.reason))
            return
        for warning in job.result.warnings:
            if warning != job.absence:
                warn(job.source, warning)
        for index, result in sorted(job.results.items()):
            place = f"{job.source}, game {index + 1}" if len(job.entries) > 1 else str(job.source)
            self.summary.add(result.players, place)
            self.absences.add(result)
        reviews = [(i, result.review) for i, result in sorted(job.results.items()) if result.review]
        if self.chart and reviews:
            write_svg(self.chart, reviews[0][1]["chart"], force=self.force, sources=[job.file])
        for index, review in reviews:
            if "json" in review:
                print_json({"file": str(job.source), "game": index + 1} | review["json"])
            elif "text" in review:
                click.echo(review["text"])


@click.command(
    epilog=examples("annotate game.sgf", "annotate my-games.zip --player black -o report.html")
)
@click.argument("paths", metavar="FILE_OR_FOLDER...", nargs=-1, required=True)
@click.option(
    "-o",
    "--output",
    metavar="OUT",
    help="A .sgf or .html file, a folder or -. [default: X.annotated.sgf]",
)
@click.option("--in-place", is_flag=True, help="Replace each SGF file with its annotated form.")
@shared.force
@click.option("--all", "every_move", is_flag=True, help="Comment on every move.")
@shared.points("--track", "Follow these stones through the game.")
@click.option("--fast", is_flag=True, help="Skip the evaluator, and so the mistakes.")
@shared.katago
@shared.player
@shared.variation
@shared.jobs
@click.option("--json", "as_json", is_flag=True, help="Print every move's facts, a line a game.")
@click.option("--chart", metavar="FILE.svg", help="Plot the first game's score; - prints it.")
@click.option("--strip", is_flag=True, help="Take goconnect's annotations out.")
@click.option("--comments", is_flag=True, help="Quote the record's comments in a report.")
@shared.encoding
@click.pass_context
def annotate(context: click.Context, /, **options: Any) -> None:
    """Review games: tell each player's large mistakes.

    It takes SGF, GIB, NGF and UGF files, folders and archives of them, or - for standard input.
    """
    context.exit(_Command(**options).run())

"""A run over files, from the paths that were named to one result for each."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Executor
from pathlib import Path

from ..base.colours import is_a_colour
from ..base.errors import GoConnectError, quoted
from ..base.files import PathLike, as_path, check_writable, state_of
from ..base.points import MAX_SIDE, PointsLike, sized
from ..base.words import printable
from ..review.facts.options import Report, branches_in, check_choices
from ..review.facts.players import plays_by_whole_name
from ..sgf.archives import ARCHIVE_ENDING, NO_RECORDS
from ..sgf.contents import contents_of
from ..sgf.encoding import decode
from ..sgf.files import read_file
from ..study.problem_files import are_our_problems
from .jobs import FileResult, Job
from .sources import ANNOTATED, STRIPPED, Places, Source, find, with_twins
from .work import GameResult, Settings, Task
from .workers import Workers, processes_for

_Place = tuple[Job, int | None]  # a game by its index; None for a job that has ended before any


def annotate_files(
    paths: PathLike | Iterable[PathLike],
    output: PathLike | None = None,
    *,
    executor: Executor | None = None,
    jobs: int | None = None,
    force: bool = False,
    in_place: bool = False,
    fast: bool = False,
    every_move: bool = False,
    track: PointsLike = (),
    strip: bool = False,
    encoding: str | None = None,
    katago: str | None = None,
    player: str | None = None,
    variation: Sequence[int] = (),
) -> Iterator[FileResult]:
    """Annotate files, folders and archives, and yield one result a file as each is finished.

    Nothing is done until the results are iterated over. The games go to `executor`, or else to a
    pool of `jobs` processes, one for each core by default. Three times `jobs` may be in flight.
    With `katago` each worker starts an engine of its own, and the default is one worker.
    Unless `force` is set, a finished game is not done again, and an output that holds a user's
    work is not replaced. A run that was stopped resumes, and a file that fails stops no other.
    Raises GoConnectError at once for a bad argument, or an output folder that cannot be written.
    """
    named = paths if isinstance(paths, Iterable) and not isinstance(paths, str) else [paths]
    if executor is not None and not hasattr(executor, "submit"):
        raise GoConnectError(f"{quoted(executor)} is not a concurrent.futures.Executor", "executor")
    if katago is not None and executor is None:
        from ..solvers.evaluation.katago.finding import command_for

        katago = command_for(katago)
    grid = sized(MAX_SIDE)
    tracked, branches = grid.at(grid.indices(track, "track")), branches_in(variation)
    settings = Settings(
        every_move, tracked, fast, strip, katago, player, branches, names_a_line=bool(variation)
    )
    target = None if output is None else as_path(output)
    run = Run(list(map(as_path, named)), target, settings, in_place, force, encoding, jobs)
    return (job.result for job in run.finished(executor) if job.result)


class Run:
    def __init__(
        self,
        paths: list[Path],
        output: Path | None,
        settings: Settings,
        in_place: bool,
        force: bool,
        encoding: str | None,
        jobs: int | None,
    ) -> None:
        self.settings, self.force, self.encoding = settings, force, encoding
        check_choices(settings.fast, settings.katago, settings.player)
        self.jobs = processes_for(jobs, settings)
        self.places = Places(output, in_place, STRIPPED if settings.strip else ANNOTATED)
        self.one_path = len(paths) == 1 and not os.path.isdir(paths[0])
        decode(b"", encoding)
        if in_place and output:
            raise GoConnectError("give an output or write in place, not both", "output")
        if output and not self.places.is_one_file:
            check_writable(output / ".goconnect", force=True, name=output)
        elif output and not self.one_path:
            cause = f"the output must be a folder for several files, not {output}"
            raise GoConnectError(cause, "output")
        self.sources, self._named = find(paths, self.places), set(paths)
        self._taken = {os.path.realpath(source.path): source.path for source in self.sources}

    def jobs_of(
        self, source: Source, data: bytes | None = None, *, whole: bool = False
    ) -> list[Job]:
        """Return one job for a record file, or a job for each record of an archive.

        With `whole`, an archive is one job too. `data` is piped input, read instead of the file.
        """
        real = os.path.realpath(source.path) if data is None else ""
        name, places = printable(str(source.path)), self.places
        state = state_of(source.path)
        data = read_file(source.path) if data is None else data
        contents = contents_of(data, name, self.encoding, real)
        if whole or not contents[0][0] or places.is_one_file or not self.settings.write:
            entries = [entry for _, entries in contents for entry in entries]
            plain = bool(entries[0].margins.source)
            wanted = self.settings.write and (real or places.output)
            target = places.target(source, plain=plain) if wanted else None
            if target and not plain and os.path.realpath(target) == real:
                raise GoConnectError(f"{name} is not plain SGF, and so is never replaced")
            replace = self.force or (places.in_place and plain)
            seen = state if target == source.path else None
            return [Job(source.path, target, entries, source.path, replace=replace, seen=seen)]
        folder, jobs = places.folder_for(source), []
        members = with_twins([Source(folder.joinpath(*path), Path(*path)) for path, _ in contents])
        inside = Places(places.output and folder, False, places.tag)
        for member, (_, entries) in zip(members, contents, strict=True):
            if places.is_own(member.path.name) and len(members) > 1:
                continue
            target = inside.target(member, plain=False)
            inner, share = source.path / member.inner, 1 / len(members)
            jobs.append(Job(inner, target, entries, source.path, share, self.force))
        return jobs

    def all_jobs(self) -> Iterator[Job]:
        for source in self.sources:
            try:
                is_named = source.path in self._named and len(self._named) == 1
                jobs = self.jobs_of(source)
                yield from (job for job in jobs if is_named or not are_our_problems(job.entries))
            except GoConnectError as error:
                job = Job(source.path, None, [], source.path)
                # An archive that merely lies in the folder may have nothing to do with Go.
                if source.path in self._named or not ARCHIVE_ENDING.search(source.path.name):
                    job.end("failed", str(error))
                elif str(error).endswith(NO_RECORDS):
                    continue
                else:
                    job.end("skipped", str(error), f"skipped: {str(error).partition(': ')[2]}")
                yield job

    def _preview(self) -> Iterator[Job]:
        """Yield the jobs of regular files, for a look ahead. A pipe can be read only once."""
        for source in self.sources:
            if os.path.isfile(source.path):
                with contextlib.suppress(GoConnectError):  # the run itself reports it
                    yield from self.jobs_of(source)

    def finished(
        self,
        executor: Executor | None = None,
        progress: Callable[[float], None] = lambda _: None,
        jobs: Sequence[Job] | None = None,
        report: Report | None = None,
    ) -> Iterator[Job]:
        """Yield each job once it has a result. `progress` gets each increment, in files."""
        if (player := self.settings.player) and not is_a_colour(player):
            entries = (e for job in jobs or self._preview() for e in job.entries)
            whole_name = any(plays_by_whole_name(player, entry) for entry in entries)
            self.settings = self.settings._replace(whole_name=whole_name)
        every = enumerate(self.all_jobs() if jobs is None else jobs)
        tasks = (task for number, job in every for task in self._tasks(job, number))
        for (job, index), result in Workers[_Place](executor, self.jobs, report).run(tasks):
            progress(job.share if index is None else job.share / len(job.entries))
            if index is None or (not job.result and self._receive(job, index, result)):
                yield job

    def _tasks(self, job: Job, number: int) -> Iterator[tuple[_Place, Task | GameResult]]:
        job.number = number
        try:
            if job.target:
                rival = self._taken.setdefault(os.path.realpath(job.target), job.source)
                if rival is not job.source:
                    raise GoConnectError(f"its output {job.target} is taken by {rival}")
                job.prepare(self.settings)
        except GoConnectError as error:
            job.end("failed", str(error))
        if job.result:
            yield (job, None), GameResult(None)
            return
        for index, task in enumerate(job.tasks(self.settings, force=self.force)):
            if job.result:
                return
            yield (job, index), task

    def _receive(self, job: Job, index: int, result: GameResult) -> bool:
        """Take one game's result, and return whether that ends its job."""
        job.results[index] = result
        try:
            if result.is_lost:
                raise GoConnectError(str(result.fault))
            if len(job.results) == len(job.entries):
                job.finish(strip=self.settings.strip, in_place=self.places.in_place)
        except GoConnectError as error:
            job.end("failed", str(error))
        return job.result is not None

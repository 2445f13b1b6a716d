"""One record file on its way through a run: which games need work, and what becomes of it."""

from __future__ import annotations

import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from ..base.errors import GoConnectError
from ..base.files import check_writable, state_of, write_file
from ..base.words import count, printable
from ..sgf.entry import Entry
from ..sgf.files import joined
from ..sgf.limits import MOST_BYTES
from .reruns import Kept, finished_in_place, kept_of
from .work import GameResult, Settings, Task
from .workers import task_for

_NOTHING = "found nothing to remove: there is no record of annotations by goconnect"
_OUTDATED = "it has changed but is not reviewed now, so the output keeps it as last reviewed"


class FileResult(NamedTuple):
    """What `annotate_files` did with one file, or with one record of an archive."""

    source: Path
    output: Path | None
    status: str  # "done", "skipped" or "failed"
    reason: str | None = None  # one line, unless it is done
    warnings: tuple[str, ...] = ()


@dataclass(eq=False)
class Job:
    source: Path
    target: Path | None
    entries: list[Entry]
    file: Path  # the source, or the archive that holds it
    share: float = 1  # of a file in the count of progress; an archive's records make one together
    replace: bool = False  # whether the target may exist
    seen: object = None  # the target's `state_of` when it was read; None if it was not read
    number: int = 0  # its place in the run
    result: FileResult | None = None
    results: dict[int, GameResult] = field(default_factory=dict)
    absence: str | None = None  # the warning, if any, that the player is missing from its games
    _kept: dict[int, Kept] = field(default_factory=dict)  # of an earlier output
    _stands: bool = False  # whether that output has just those games, in their order

    @property
    def in_place(self) -> bool:
        return self.replace and self.target == self.source

    @property
    def _writes_source(self) -> bool:
        """Whether the target is the source, under any name."""
        return os.path.realpath(self.target or os.devnull) == os.path.realpath(self.source)

    def end(self, status: str, reason: str | None = None, *warnings: str) -> None:
        if reason and status == "failed" and printable(str(self.source)) not in reason:
            reason = f"{self.source}: {reason}"
        self.result = FileResult(self.source, self.target, status, reason, warnings)

    def prepare(self, settings: Settings) -> None:
        """Find the finished games. Raises GoConnectError if the output may not be written."""
        if not (target := self.target):
            return
        if os.path.isfile(target) and not (self.replace or self._writes_source):
            self.seen = state_of(target)
            self._kept, self._stands = kept_of(target, self.entries, settings)
            self.replace = True
        if sum(bool(each.result) for each in self._kept.values()) < len(self.entries):
            check_writable(target, force=self.replace)

    def tasks(self, settings: Settings, *, force: bool) -> Iterator[Task | GameResult]:
        """Yield each game's task, or its result if it is done."""
        needed = set(settings.forms) - {"text"}  # a finished game is not reviewed just for its text
        settings = settings._replace(in_place=self._writes_source)
        for index, entry in enumerate(self.entries):
            finished = self._kept_for(index).result
            if self.in_place and not force:
                finished = finished_in_place(entry, settings)
            if finished:
                yield task_for(entry, settings._replace(write=False)) if needed else finished
                needed -= {"chart"}  # only the first game is charted
            else:
                yield task_for(entry, settings)

    def _kept_for(self, index: int) -> Kept:
        return self._kept.get(index) or Kept(self.entries[index])

    def sgf(self) -> bytes:
        kept = ((result, self._kept_for(i).entry) for i, result in sorted(self.results.items()))
        texts = [(result.data or entry.as_it_was(), entry.margins) for result, entry in kept]
        return joined(texts, self.target or os.devnull)

    def finish(self, *, strip: bool, in_place: bool) -> None:
        """Write the output, once every game has its result. A bad game is kept as it was."""
        results = [self.results[i] for i in range(len(self.entries))]
        absent = [result for result in results if result.others]
        if all(result.fault for result in results):
            if not absent:
                raise GoConnectError(str(results[0].fault))
            self.absence = f"skipped: {absent[0].fault}"
            self.end("skipped", absent[0].fault, *self._warnings(results), self.absence)
            return
        warnings, unchanged = self._warnings(results), not any(p.changed for p in results)
        if absent:
            self.absence = f"left as they are: {count(len(absent), 'game')} without that player"
            warnings.append(self.absence)
        if unchanged and self._stands:
            self.end("skipped", f"{self.target} is finished", *warnings)
        else:
            if strip and unchanged and not any(result.fault for result in results):
                warnings.append(_NOTHING)
            if unchanged and (self.in_place or (in_place and strip)):
                self.end("skipped", _NOTHING if strip else "it is annotated already", *warnings)
            else:
                self.end("done", None, *warnings, *self._write())

    def _warnings(self, results: list[GameResult]) -> list[str]:
        warnings = []
        for number, result in enumerate(results, 1):
            fate = "left out" if self.entries[number - 1].fault else "left as it is"
            notes = list(result.warnings)
            if result.fault and not result.others:
                notes.append(f"{fate}: {result.fault}")
            if result.fault and self._kept_for(number - 1).is_outdated:
                notes.append(_OUTDATED)
            warnings += [f"game {number}: {note}" if len(results) > 1 else note for note in notes]
        return warnings

    def _write(self) -> list[str]:
        """Write the output, and return a warning if it is too large to be read again."""
        if not self.target:
            return []
        cause = f"with annotations it passes the limit of {MOST_BYTES >> 20} MB"
        data = self.sgf()
        too_large = len(data) > MOST_BYTES
        if too_large and self.in_place:
            raise GoConnectError(f"{cause}, so it is not replaced")
        if self.seen is not None and state_of(self.target) not in (self.seen, None):
            raise GoConnectError(f"{self.target} changed during the run, so it is not replaced")
        write_file(self.target, data, force=self.replace, make_folder=True, sources=[self.file])
        return [f"{cause}, so goconnect will not read the output"] if too_large else []

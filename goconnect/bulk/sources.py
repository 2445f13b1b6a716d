"""Which files a run takes, and where the output of each one goes."""

from __future__ import annotations

import os
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from ..sgf.archives import ARCHIVE_ENDING, RECORD_ENDING, is_hidden

ANNOTATED, STRIPPED = ".annotated", ".stripped"


class Source(NamedTuple):
    path: Path
    inner: Path  # inside the folder that was named, or just its name
    has_twin: bool = False  # whether a record beside it has the same name but for its ending


class Places(NamedTuple):
    """Where a run writes."""

    output: Path | None
    in_place: bool
    tag: str  # ANNOTATED or STRIPPED

    @property
    def is_one_file(self) -> bool:
        path = self.output
        return path is not None and (
            os.path.isfile(path) or (path.suffix.lower() == ".sgf" and not os.path.isdir(path))
        )

    def target(self, source: Source, *, plain: bool) -> Path:
        """Return the output of a record. Only `plain` SGF is ever replaced in place."""
        if self.in_place and plain:
            return source.path
        if not self.output:
            return source.path.with_name(f"{_stem(source)}{self.tag}.sgf")
        if self.is_one_file:
            return self.output
        keeps_name = plain and not re.search(r"(?i)\.(gib|ngf|ug[fi])\Z", source.path.name)
        name = source.inner.name if keeps_name else f"{_stem(source)}.sgf"
        return self.output / source.inner.with_name(name)

    def folder_for(self, archive: Source) -> Path:
        """Return the folder that takes the outputs of an archive's records."""
        name = ARCHIVE_ENDING.sub("", archive.path.name).strip(". ") or "archive"
        if self.output:
            unpacked = os.path.isdir(archive.path.with_name(name))  # whose outputs go there
            return self.output / (archive.inner if unpacked else archive.inner.with_name(name))
        return archive.path.with_name(name + self.tag)

    def is_own(self, name: str) -> bool:
        return name.endswith((f"{self.tag}.sgf", f"{STRIPPED}.sgf"))


def _base(path: Path) -> Path:
    return path.parent / (RECORD_ENDING.sub("", path.name) or path.name)


def _stem(source: Source) -> str:
    name = source.path.name
    if source.has_twin and not name.lower().endswith(".sgf"):
        return name
    return _base(source.path).name if RECORD_ENDING.search(name) else source.path.stem


def with_twins(sources: Sequence[Source]) -> list[Source]:
    bases = Counter(_base(source.path) for source in sources)
    return [source._replace(has_twin=bases[_base(source.path)] > 1) for source in sources]


def find(paths: Sequence[Path], places: Places) -> list[Source]:
    """Return the files to take. Among several, a run's own outputs and macOS's are left out."""
    found: dict[str, Source] = {}
    bases = {_base(path).name for path in paths}
    for path in paths:
        if os.path.isdir(path):
            sources = list(_walk(path, places))
        else:
            # A file named like an output is taken as a source with --in-place, or with -o if
            # the file that it was made from is not named too.
            is_a_source = places.in_place or (places.output and Path(path.stem).stem not in bases)
            unwanted = is_hidden(path.name) or (places.is_own(path.name) and not is_a_source)
            sources = [] if unwanted and len(paths) > 1 else [Source(path, Path(path.name))]
        for source in sources:
            found.setdefault(os.path.realpath(source.path), source)
    sources = with_twins(list(found.values()))
    if not places.in_place:
        return sources
    # What is not plain SGF is written beside its source even so, and that output is no source.
    made = {places.target(source, plain=False) for source in sources}
    made.update(places.folder_for(s) for s in sources if ARCHIVE_ENDING.search(s.path.name))
    return [s for s in sources if made.isdisjoint((s.path, *s.path.parents))]


def _walk(top: Path, places: Places) -> Iterator[Source]:
    output = places.output and os.path.realpath(places.output)
    for folder, folders, names in os.walk(top):
        folders[:] = sorted(
            name
            for name in folders
            if not is_hidden(name) and os.path.realpath(os.path.join(folder, name)) != output
        )
        for name in sorted(names):
            path, own = Path(folder, name), places.is_own(name) and not places.in_place
            wanted = RECORD_ENDING.search(name) or ARCHIVE_ENDING.search(name)
            if wanted and not (own or is_hidden(name)) and os.path.isfile(path):
                yield Source(path, path.relative_to(top))

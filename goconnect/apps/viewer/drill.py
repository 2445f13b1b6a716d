"""The drill: which of a player's mistakes comes next, across the games that are open."""

from __future__ import annotations

import contextlib
import time
from collections.abc import Iterator, Sequence

from ...base.errors import GoConnectError
from ...render.diagram import moves_named, star_points
from ...review.bare import line_of
from ...review.writing.saved import SavedReview
from ...study.lessons import Lesson, Reviewed, colours_named, date_of, silences_in
from ...study.problems import Exercise, exercise_of, key_of
from ...study.schedule import Schedule, Standing
from ..positions import Json
from ..shelf import Shelved
from .games import position_dict
from .sparring import task_dict
from .studies import Studies

_PATIENCE = 1.5  # seconds of work, after which the page is told to ask again


class Drill:
    """Of one player. A game is reviewed only once the finished reviews have nothing new."""

    def __init__(
        self, games: Sequence[Shelved], player: str, variation: tuple[int, ...], studies: Studies
    ) -> None:
        self._variation, self._studies, self._reviewed = variation, studies, list[Reviewed]()
        sides = (game._replace(colours=colours_named(game.record, player)) for game in games)
        self._unseen = [game for game in sides if game.colours]
        self._unseen.sort(key=lambda game: str(date_of(game.record) or ""))
        self._games, self._unreviewed = len(self._unseen), list[Shelved]()
        self._lessons: dict[str, tuple[Lesson, Reviewed]] = {}
        self._exercises: dict[str, Exercise | None] = {}

    def next(self, schedule: Schedule, last: str | None) -> Json:
        """Return a "problem"; or else a "text", and whether to ask "again" for more work."""
        end, standings = time.monotonic() + _PATIENCE, schedule.standings()
        while time.monotonic() < end:
            if self._unseen:
                self._look_at(self._unseen.pop())
            elif key := next(self._waiting(standings, last), None):
                if key not in self._exercises:
                    self._exercises[key] = exercise_of(self._lessons[key][0])
                if exercise := self._exercises[key]:
                    problem = _problem(exercise, self._lessons[key][1]) | {"key": key}
                    return {"problem": problem, "text": self.score(standings)}
            elif self._unreviewed:
                self._review(self._unreviewed.pop(0))
            else:
                return {"text": self._last_words(standings), "again": False}
        done = self._games - len(self._unseen) - len(self._unreviewed)
        return {
            "text": f"Looking for a problem: {done} of {self._games} games read.",
            "again": True,
        }

    def _look_at(self, game: Shelved) -> None:
        if own := None if self._studies.katago else game.own_review(self._variation):
            self._add(own)
            return
        with contextlib.suppress(GoConnectError):  # it lacks that variation
            line = line_of(game.entry, game.record, self._variation)
            if findings := self._studies.stored(line, self._variation):
                self._add(game.with_review(SavedReview.of(findings)))
            else:
                self._unreviewed.append(game)

    def _review(self, game: Shelved) -> None:
        """Raises GoConnectError. If it is KataGo that fails, the game gets another try later."""
        line = line_of(game.entry, game.record, self._variation)
        try:
            findings = self._studies.findings(line, self._variation)
        except GoConnectError:
            self._unreviewed += [game] * bool(self._studies.katago)
            raise
        self._add(game.with_review(SavedReview.of(findings)))

    def _add(self, game: Reviewed) -> None:
        self._reviewed.append(game)
        self._lessons.update((key_of(lesson), (lesson, game)) for lesson in game.fights())

    def _waiting(self, standings: dict[str, Standing], last: str | None) -> Iterator[str]:
        """First those that are due, the missed before the solved; then new ones, the costliest
        first. When no game is left, a missed one need not wait."""
        keys, now = [key for key in self._lessons if self._exercises.get(key, True)], time.time()
        seen = sorted((key for key in keys if key in standings), key=standings.__getitem__)
        yield from (key for key in seen if standings[key].due <= now and key != last)
        new = (key for key in keys if key not in standings and key != last)
        yield from sorted(new, key=lambda key: -self._lessons[key][0].loss)
        if not self._unreviewed:
            missed = (key for key in keys if key not in standings or not standings[key].streak)
            yield from sorted(missed, key=lambda key: (key == last, standings.get(key, ())))

    def score(self, standings: dict[str, Standing]) -> str:
        streaks = [standings[key].streak for key in self._lessons if key in standings]
        return f"{len(streaks) - streaks.count(0)} solved, {streaks.count(0)} to do again."

    def _last_words(self, standings: dict[str, Standing]) -> str:
        dues = [standings[key].due for key in self._lessons if key in standings]
        if not dues:
            silent = sum(not game.is_judged for game in self._reviewed)
            found = ["No mistake with a clear answer was found."] * (silent < self._games)
            return " ".join([*found, *silences_in(self._reviewed)]) or "That player is in no game."
        day = time.strftime("%Y-%m-%d", time.localtime(min(dues)))
        return f"All {len(dues)} solved. The first comes back on {day}."


def _problem(exercise: Exercise, game: Reviewed) -> Json:
    lesson, position, task = exercise[:3]
    grid = position.grid
    return {
        "size": [grid.cols, grid.rows],
        "stars": grid.names(star_points(grid)),
        "position": position_dict(position, to_play=task.user),
        "task": task_dict(task, grid),
        "sentence": exercise.sentence,
        "solution": moves_named(grid, exercise.solution),
        "played": moves_named(grid, lesson.played)[0],
        "comment": lesson.comment,
        "source": f"{game.name}, move {lesson.move}",
    }

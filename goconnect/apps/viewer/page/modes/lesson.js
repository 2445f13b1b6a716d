// A mistake on the board, with its two lines to step through. Owns which is shown, and the step along it.
/** @import { Challenge, Mistake, Point, Position } from "../base/types.js" */
import * as api from "../base/api.js";
import { afterRedraw, changed, whenAnswered } from "../state/changes.js";
import { inTurn } from "../base/colours.js";
import { buttonById, byId, chooseTab, chosenTab, svgById } from "../base/dom.js";
import { startFight } from "./fight.js";
import * as place from "../state/place.js";

/**
 * @typedef {object} Lesson
 * @property {Mistake} mistake
 * @property {"line" | "refutation"} which the line of the better move, or of the move played
 * @property {Point[]} points its moves
 * @property {Position[]} positions before them, and after each
 * @property {Challenge} challenge what the user can try against the reader
 * @property {number} step how many of them are on the board
 */

/** @type {Lesson | null} */
let lesson = null;

export const shownMistake = () => lesson?.mistake;

/** Returns the position after each move of the line that is on the board. */
export const shownLine = () => lesson?.positions.slice(1, lesson.step + 1) ?? [];

/**
 * @param {Mistake} mistake
 * @param {Lesson["which"]} which
 */
export function openLesson(mistake, which = "line") {
  const before = place.game().positions[mistake.move - 1];
  const points = which === "line" ? mistake.line : [mistake.played, ...mistake.refutation];
  const challenge = lesson?.mistake === mistake ? lesson.challenge : api.challenge(place.board(before), mistake);
  const line = api.play(place.board(before), inTurn(mistake.colour, points));
  whenAnswered(Promise.all([line, challenge]), ([after, challenge]) => {
    place.goTo(mistake.move - 1);
    lesson = { mistake, which, points, positions: [before, ...after], challenge, step: 1 };
    afterRedraw(() => svgById("board").scrollIntoView({ block: "nearest" }));
  });
}

export function closeLesson() {
  lesson = null;
  changed();
}

/**
 * Returns whether there is a lesson to step through.
 * @param {number} by
 */
export function stepLesson(by) {
  if (!lesson) return false;
  lesson.step = Math.max(0, Math.min(lesson.step + by, lesson.points.length));
  changed();
  return true;
}

export const canBeTried = () => Boolean(lesson?.challenge.task);

/** Has the user play the mistake's position against the reader; or answer a cut that does not work. */
export function tryLesson() {
  if (!lesson) return;
  const [{ move, better }, { task, after }] = [lesson.mistake, lesson.challenge];
  if (!task) return;
  if (after) place.goTo(move);
  startFight({ task, promised: true, better: after ? undefined : better });
}

export function showLesson() {
  byId("lesson").hidden = !lesson;
  if (!lesson) return;
  const { mistake, which, points, positions, step } = lesson;
  const { stones, at_stake, better, played: wrong } = mistake;
  const named = [...new Set([...stones, ...at_stake])];
  byId("try-mistake").hidden = !canBeTried();
  byId("try-mistake").textContent = lesson.challenge.after ? "Refute it" : "Try it";
  place.draw({ named, played: points.slice(0, step), better, wrong }, positions[step]);
  chooseTab("lines", which);
  byId("map").hidden = true;
  byId("lesson-text").textContent = mistake.comment;
  byId("line-step").textContent = `${step}/${points.length}`;
  buttonById("line-back").disabled = step === 0;
  buttonById("line-on").disabled = step === points.length;
}

byId("lines").onchange = () => {
  if (lesson) openLesson(lesson.mistake, chosenTab("lines") === "line" ? "line" : "refutation");
};
byId("line-back").onclick = () => stepLesson(-1);
byId("line-on").onclick = () => stepLesson(1);
byId("try-mistake").onclick = tryLesson;

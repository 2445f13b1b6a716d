// A mistake on the board, with its two lines to step through. Owns which is shown, and the step along it.
/** @import { Challenge, Mistake, Point, Position } from "../base/types.js" */
import * as api from "../base/api.js";
import { afterRedraw, changed, report, whenAnswered } from "../state/changes.js";
import { inTurn, title } from "../base/colours.js";
import { buttonById, byId, chooseTab, chosenTab, svgById } from "../base/dom.js";
import { startFight } from "./fight.js";
import * as place from "../state/place.js";

/**
 * @typedef {object} Lesson
 * @property {Mistake} mistake
 * @property {"line" | "refutation"} which the line of the better move, or of the move played
 * @property {Point[]} points its moves
 * @property {Position[]} positions before them, and after each
 * @property {Challenge} [challenge] what the user can try against the reader, once that has been read
 * @property {number} step how many of them are on the board
 */

/** @type {Lesson | null} */
let lesson = null;

export const shownMistake = () => lesson?.mistake;

/** Returns the position after each move of the line that is on the board. */
export const shownLine = () => lesson?.positions.slice(1, lesson.step + 1) ?? [];

/** Returns what it takes to open the lesson again. */
export const lessonPlace = () => lesson && { move: lesson.mistake.move, which: lesson.which, step: lesson.step };

/**
 * @param {Mistake} mistake
 * @param {Lesson["which"]} which
 */
export function openLesson(mistake, which = "line", step = 1) {
  const before = place.game().positions[mistake.move - 1];
  const points = which === "line" ? mistake.line : [mistake.played, ...mistake.refutation];
  const challenge = lesson?.mistake === mistake ? lesson.challenge : undefined;
  whenAnswered(api.play(place.board(before), inTurn(mistake.colour, points)), (after) => {
    place.goTo(mistake.move - 1);
    lesson = { mistake, which, points, positions: [before, ...after], challenge, step: Math.min(step, points.length) };
    afterRedraw(() => svgById("board").scrollIntoView({ block: "nearest" }));
    if (!challenge) readChallenge(mistake, before).catch(report);
  });
}

/** @type {(mistake: Mistake, before: Position) => Promise<void>} */
async function readChallenge(mistake, before) {
  const challenge = await api.challenge(place.board(before), mistake);
  if (lesson?.mistake !== mistake) return;
  lesson.challenge = challenge;
  showOffer();
}

function showOffer() {
  byId("try-mistake").hidden = !canBeTried();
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

export const canBeTried = () => Boolean(lesson?.challenge?.task);

/** Has the user play the mistake's position against the reader. */
export function tryLesson() {
  const task = lesson?.challenge?.task;
  if (lesson && task) startFight({ task, promised: true, better: lesson.mistake.better });
}

export function showLesson() {
  byId("lesson").hidden = !lesson;
  if (!lesson) return;
  const { mistake, which, points, positions, step } = lesson;
  const { stones, at_stake, better, played: wrong } = mistake;
  const named = [...new Set([...stones, ...at_stake])];
  showOffer();
  const area = at_stake.length ? [] : mistake.area;
  place.draw({ named, area, played: points.slice(0, step), better, wrong }, positions[step]);
  byId("turn").textContent = `${title(positions[step].to_play)} to play`;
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

// The mode "Study": a game's mistakes and key moments, and playing on freely. Owns which moment is marked.
/** @import { Mode } from "../state/modes.js" */
/** @import { KeyMoment, Mistake, Point, Review } from "../base/types.js" */
import * as api from "../base/api.js";
import { whenAnswered } from "../state/changes.js";
import { drawChart } from "../base/chart.js";
import { title } from "../base/colours.js";
import { addHtml, byId, svgById } from "../base/dom.js";
import { tryLink } from "./fight.js";
import { closeLesson, openLesson, showLesson, shownLine, shownMistake, stepLesson } from "./lesson.js";
import { showMap } from "./map.js";
import { isOverview, listedMistakes, setOverview, showFilterAndTotals } from "./overview.js";
import * as place from "../state/place.js";
import { currentReview } from "../state/review.js";

/** @type {Record<Mistake["fault"], string>} */
const FAULTS = {
  "left open": "Cutting point left open",
  missed: "Cut missed",
  "left to die": "Stones left to die",
  "let live": "Capture or kill missed",
  "left weak": "Stones left in danger",
  "let off": "Attack missed",
  territory: "Bigger move missed",
};
/** @type {Record<Mistake["judge"], string>} */
const JUDGES = {
  estimate: "Points and better moves are estimates by goconnect's network.",
  katago: "Points and better moves are KataGo's estimates.",
};

/** @type {KeyMoment | null} */
let marked = null;

/** @param {KeyMoment} moment */
function goToMoment(moment) {
  place.goTo(moment.move);
  marked = moment;
}

function reset() {
  marked = null;
  closeLesson();
  setOverview(false);
}

export function openOverview() {
  place.goTo(0);
  setOverview(true);
}

/** Draws the panels of the review, and leaves the board as it is. */
export function showReview() {
  const review = currentReview();
  const [mistakes, moments] = [listedMistakes(), review?.key_moments ?? []];
  showFilterAndTotals();
  byId("review").hidden = !place.lastMove();
  byId("key-moments").hidden = !moments.length;
  byId("progress").textContent = review ? "" : place.game().katago ? "KataGo is judging\u2026" : "reviewing\u2026";
  byId("judge").textContent = review ? footnoteOf(review) : "";
  const chart = { mistakes, lead: review?.lead ?? [], current: isOverview() ? undefined : place.move() };
  drawChart(svgById(isOverview() ? "graph" : "chart"), chart, { chooseMove: place.goTo, chooseMistake: openLesson });
  fillList("mistakes", mistakes.toSorted((one, another) => another.loss - one.loss), fillMistake);
  fillList("moments", moments, fillMoment);
}

/** @param {Review} review */
function footnoteOf({ advice: mistakes, no_advice, withheld, warnings }) {
  const note = mistakes.length ? `${JUDGES[mistakes[0].judge]} ${withheld ?? ""}`.trim() : (no_advice ?? "");
  const unsaid = warnings.filter((warning) => !note.includes(warning) && !place.game().warnings.includes(warning));
  return [note, ...unsaid].join(" ");
}

/**
 * Gives a list one button for each item, and keeps it scrolled as it was.
 * @template Item
 * @param {string} id
 * @param {Item[]} items
 * @param {(button: HTMLElement, item: Item) => void} fill
 */
function fillList(id, items, fill) {
  const list = byId(id);
  const top = list.scrollTop;
  list.replaceChildren();
  for (const item of items) fill(addHtml(addHtml(list, "li"), "button"), item);
  list.scrollTop = top;
}

/**
 * @param {HTMLElement} button
 * @param {Mistake} mistake
 */
function fillMistake(button, mistake) {
  addHtml(button, "i", { class: `disc ${mistake.colour}`, title: title(mistake.colour) });
  addHtml(button, "b", {}, mistake.move);
  const points = mistake.kind === "territory" ? [mistake.better] : mistake.stones;
  addHtml(button, "span", {}, `${FAULTS[mistake.fault]}, ${points.join(" and ")}`);
  addHtml(button, "em", {}, `about ${Math.round(mistake.loss)} points`);
  button.setAttribute("aria-current", String(mistake === shownMistake()));
  button.onclick = () => openLesson(mistake);
}

/**
 * @param {HTMLElement} button
 * @param {KeyMoment} moment
 */
function fillMoment(button, moment) {
  addHtml(button, "b", {}, moment.move);
  addHtml(button, "span", {}, moment.comment);
  button.setAttribute("aria-current", String(moment.move === place.move()));
  button.onclick = () => goToMoment(moment);
}

/**
 * A click during a lesson plays on from the step that is shown.
 * @param {Point} point
 */
function playOn(point) {
  const line = shownLine();
  const latest = line.at(-1) ?? place.position();
  whenAnswered(api.play(place.board(latest), [[latest.to_play, point]]), (after) => {
    reset();
    place.addOwn([...line, ...after]);
  });
}

/** @param {"next" | "previous"} which */
function openNearest(which) {
  const mistakes = listedMistakes();
  const now = shownMistake()?.move ?? place.move() + 0.5;
  const nearest =
    which === "next" ? mistakes.find(({ move }) => move > now) : mistakes.findLast(({ move }) => move < now);
  if (nearest) openLesson(nearest);
}

/** @type {Mode} */
export const studyMode = {
  name: "study",
  show() {
    showReview();
    showLesson();
    const markup = place.position().marks;
    if (isOverview()) byId("map").hidden = true;
    else if (!shownMistake()) showMap({ named: marked?.stones, markup }, tryLink);
  },
  click: playOn,
  step: stepLesson,
  shown: shownLine,
  key(key) {
    const name = key.toLowerCase();
    if (name !== "n" && name !== "p") return false;
    openNearest(name === "n" ? "next" : "previous");
    return true;
  },
  reset,
};

byId("to-overview").onclick = openOverview;
byId("replay").onclick = () => place.goTo(0);
byId("to-end").onclick = () => place.goTo(Infinity);

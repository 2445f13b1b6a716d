// The mode "Regions", with the paper's questions: where can stones go, so that all still connect? Owns the question.
/** @import { Marks } from "../base/board.js" */
/** @import { Mode } from "../state/modes.js" */
/** @import { Connection, Markup, Point, Reading, Region } from "../base/types.js" */
import * as api from "../base/api.js";
import { changed, messageOf, whenAnswered } from "../state/changes.js";
import { inTurn, letter } from "../base/colours.js";
import { buttonById, byId, chosenTab, inputById } from "../base/dom.js";
import * as place from "../state/place.js";
import { colourOf, pointsOf, toggled } from "../base/stones.js";

/**
 * @typedef {object} View An answer, as the panel and the board show it.
 * @property {string} region
 * @property {string} [connection]
 * @property {string} [reading]
 * @property {{ value: number, min: number, max: number }} [slider] for k
 * @property {Marks} [marks]
 * @property {boolean} [isPending] if so, the slider stays as it is, in the user's hand
 */

const PATIENCE = 300; // milliseconds without an answer, before the panel says that it is working

/** @type {Markup} */
const TRIANGLE = { kind: "triangle", label: "" };

let question = 0;
/** @type {number | null} Null leaves it to the server. */
let k = null;
let captures = false;
/** @type {Point[]} */
let chosen = [];
/** @type {View[]} Of a link that was read, with the one that is shown first. */
let readings = [];
/** @type {number | undefined} */
let waiting;

/** Question n names n - 1 stones, the latest ones; question 0 names them all. */
const namedStones = () => (question ? chosen.slice(Math.max(0, chosen.length - question + 1)) : chosen);

/** @param {Point[]} points */
function choose(points) {
  chosen = points;
  k = null;
  changed();
}

/** @returns {Promise<View>} */
async function answerQuestion() {
  const stones = namedStones();
  const missing = (question ? question - 1 : 1) - stones.length;
  if (missing > 0) {
    const some = question ? `${missing} more ${missing > 1 ? "stones" : "stone"}` : "stones";
    return { region: `Click ${some} of one colour, or empty points.` };
  }
  const [region, connection] = await Promise.all([
    api.where(place.board(), { stones, k, add: question ? null : 1 }),
    stones.length > 1 ? api.connect(place.board(), { stones, captures }) : null,
  ]);
  return viewOfRegion(region, connection);
}

/**
 * @param {Region} region
 * @param {Connection | null} connection
 * @returns {View}
 */
function viewOfRegion(region, connection) {
  const least = region.smallest_k ?? 0;
  return {
    region: region.summary.replace("k = ", "") + (region.optimal ? "" : " A larger region may exist."),
    connection: connection?.summary,
    slider: { value: region.k, min: Math.min(least, region.k), max: Math.max(least + 20, region.k) },
    marks: {
      region: new Map(region.points.map((point) => [point, region.costs?.[point]])),
      line: connection?.line.map((point) => [letter(connection.colour), point]),
      numbered: captures,
      vital: connection?.vital,
    },
  };
}

/** Keeps one view for each side that may play first, and returns the more telling one. */
async function readLink() {
  const { verdict, summary, connecting, cutting } = await api.read(place.board(), namedStones());
  const both = verdict === "cut" ? [connecting, cutting] : [cutting, connecting];
  readings = both.map((reading) => viewOfReading(reading, summary));
  return readings[0];
}

/**
 * @param {Reading} reading
 * @param {string} ofBoth the summary of both sides' readings
 * @returns {View}
 */
function viewOfReading({ summary, to_play, line }, ofBoth) {
  return {
    reading: ofBoth,
    region: summary + (line.length ? ` Main line: ${line.join(" ")}.` : ""),
    marks: { numbered: true, line: inTurn(to_play, line).map(([colour, point]) => [letter(colour), point]) },
  };
}

/** @param {View} view */
function showView({ region, connection = "", reading = "", slider, marks, isPending }) {
  const named = namedStones();
  place.draw({ ...marks, named, colour: colourOf(named, place.stones()) ?? "B" });
  for (const [id, text] of Object.entries({ region, connection, reading })) byId(id).textContent = text;
  if (!isPending) showSlider(slider);
  buttonById("read").disabled = named.length !== 2;
  buttonById("clear").disabled = !chosen.length;
  byId("other-line").hidden = !reading;
}

/** @param {View["slider"]} slider */
function showSlider(slider) {
  const { min = 0, max = 40, value = 0 } = slider ?? {};
  const input = inputById("k");
  input.min = String(min);
  input.max = String(max);
  input.value = String(value);
  input.disabled = !slider;
  byId("k-value").textContent = slider ? String(value) : "\u2013";
}

/** @param {Promise<View>} pending */
function showAnswer(pending) {
  clearTimeout(waiting);
  const timer = (waiting = setTimeout(() => showView({ region: "Working\u2026", isPending: true }), PATIENCE));
  const answer = pending.finally(() => clearTimeout(timer));
  whenAnswered(answer, showView, (error) => showView({ region: messageOf(error) }));
}

/** Returns the position with the named stones on it, and marked. */
function withNamedStones() {
  const [named, now] = [namedStones(), place.position()];
  const colour = colourOf(named, place.stones()) ?? "B";
  const cells = pointsOf(place.game().size).map((point, index) => (named.includes(point) ? colour : now.cells[index]));
  const marks = Object.fromEntries(named.map((point) => [point, TRIANGLE]));
  return named.length ? [{ ...now, cells: cells.join(""), colour: null, point: null, comment: "", marks }] : [];
}

/** @type {Mode} */
export const paperMode = {
  name: "paper",
  show: () => showAnswer(answerQuestion()),
  click: (point) => choose(toggled(namedStones(), point, place.stones())),
  shown: withNamedStones,
  // With several stones the least k changes from move to move, so a chosen k is let go.
  step() {
    if (question !== 1 && question !== 2) k = null;
    return false;
  },
  key(key) {
    if (key !== "Escape" || !chosen.length) return false;
    choose([]);
    return true;
  },
  reset() {
    clearTimeout(waiting);
    chosen = [];
  },
  // The chosen points stay, but for those on which the other colour now stands.
  follow(left) {
    const stones = place.stones();
    const colour = colourOf(chosen, place.stones(left)) ?? colourOf(chosen, stones);
    chosen = chosen.filter((point) => (stones.get(point) ?? colour) === colour);
  },
};

byId("questions").onchange = () => {
  question = Number(chosenTab("questions"));
  k = null;
  changed();
};
byId("k").oninput = () => {
  k = inputById("k").valueAsNumber;
  changed();
};
byId("captures").onchange = () => {
  captures = inputById("captures").checked;
  changed();
};
byId("clear").onclick = () => choose([]);
byId("read").onclick = () => showAnswer(readLink());
byId("other-line").onclick = () => showView(readings.reverse()[0]);

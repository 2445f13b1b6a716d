// The mode "Drill": a player's mistakes as problems, across the games of the file. Owns the attempt at one.
/** @import { Mode } from "../state/modes.js" */
/** @import { Point, Position, Problem, Standing } from "../base/types.js" */
import * as api from "../base/api.js";
import { drawBoard } from "../base/board.js";
import { changed, messageOf, report, whenAnswered } from "../state/changes.js";
import { inTurn } from "../base/colours.js";
import { addHtml, buttonById, byId, selectById, svgById } from "../base/dom.js";
import * as place from "../state/place.js";
import { setUser, source, user } from "../state/source.js";

/**
 * @typedef {object} Attempt
 * @property {Problem} problem
 * @property {Position[]} positions after each move so far
 * @property {Standing | null} standing once the user has played
 * @property {"hint" | "solution" | null} help that is shown
 * @property {boolean} isNoted whether the server has been told how it went; only the first try counts
 */

/** @type {Attempt | null} */
let attempt = null;
let note = "";
let isWanted = true;
let lastKey = "";
/** @type {Promise<unknown>} The next problem depends on how this one went. */
let noting = Promise.resolve();

const player = () => user(place.game()) ?? place.game().people.names[0] ?? "";
/** @param {Attempt} attempt */
const boardOf = ({ problem, positions }) => ({ size: problem.size, position: positions.at(-1) ?? problem.position });
/** @param {Attempt} attempt */
const isOver = ({ standing, help }) => help === "solution" || (standing?.outcome ?? "open") !== "open";

function reset() {
  [attempt, note, isWanted] = [null, "", true];
  changed();
}

function askForProblem() {
  const opened = source();
  if (!opened) return;
  /** @type {(problem: Problem | undefined, text: string, again?: boolean) => void} */
  const take = (problem, text, again = false) => {
    attempt = problem ? { problem, positions: [], standing: null, help: null, isNoted: false } : null;
    [note, isWanted] = [text, again];
    changed();
  };
  whenAnswered(
    noting.then(() => api.nextProblem(opened, player(), lastKey)),
    ({ problem, text, again }) => take(problem, text, again),
    (error) => take(undefined, messageOf(error)),
  );
}

/** @type {(attempt: Attempt, solved: boolean) => void} */
function noteOutcome(attempt, solved) {
  if (!attempt.isNoted) noting = api.drilled(attempt.problem.key, solved).catch(report);
  attempt.isNoted = true;
  changed();
}

/** @param {Point} point */
function play(point) {
  const now = attempt;
  if (!now || isOver(now)) return;
  const bout = { ...now.problem.task, tries: now.positions.length / 2 + 1 };
  whenAnswered(api.exchange(boardOf(now), bout, point), ({ positions, standing }) => {
    Object.assign(now, { positions: [...now.positions, ...positions], standing, help: null });
    if (isOver(now)) noteOutcome(now, standing.outcome === "won");
    changed();
  });
}

function startAgain() {
  if (attempt) Object.assign(attempt, { positions: [], standing: null, help: null });
  changed();
}

function giveHint() {
  if (!attempt) return;
  attempt.help = "hint";
  noteOutcome(attempt, false);
}

function showSolution() {
  const now = attempt;
  if (!now) return;
  const { size, position, task, solution } = now.problem;
  whenAnswered(api.play({ size, position }, inTurn(task.user, solution)), (positions) => {
    Object.assign(now, { positions, standing: null, help: "solution" });
    noteOutcome(now, false);
  });
}

/** A problem that is passed over counts as missed. */
function next() {
  if (attempt) noteOutcome(attempt, false);
  lastKey = attempt?.problem.key ?? "";
  reset();
}

/** @param {Attempt} attempt */
function statusOf({ problem, standing, help }) {
  if (help === "solution") return `The solution: ${problem.solution.join(" ")}.`;
  if (help === "hint") return "Look at the ring.";
  return standing?.text.replace("Take back, or play on to see why.", "Try again, or see the solution.") ?? "";
}

/** @param {Attempt} now */
function showAttempt(now) {
  const { problem, positions, standing, help } = now;
  const isTold = help === "solution" || standing?.outcome === "won";
  const marks = {
    named: problem.task.stones,
    played: positions.map(({ point }) => point ?? "pass"),
    better: help === "hint" ? (standing?.best ?? problem.solution[0]) : undefined,
    wrong: isTold ? problem.played : undefined,
  };
  drawBoard(svgById("board"), problem, boardOf(now).position, marks);
  byId("drill-status").textContent = statusOf(now);
  byId("drill-status").dataset.outcome = standing?.outcome ?? "";
  byId("drill-story").textContent = isTold ? problem.comment : "";
}

/** @type {Mode} */
export const drillMode = {
  name: "drill",
  show() {
    const names = selectById("drill-player");
    names.replaceChildren();
    for (const name of place.game().people.names) addHtml(names, "option", { value: name }, name);
    names.value = player();
    for (const id of ["steps", "own", "notes"]) byId(id).hidden = true;
    for (const id of ["drill-status", "drill-story"]) byId(id).textContent = "";
    byId("task").textContent = attempt?.problem.sentence ?? (note || "Looking for a problem\u2026");
    byId("drill-source").textContent = attempt ? `${attempt.problem.source}.\n${note}` : "";
    buttonById("hint").disabled = !attempt || isOver(attempt);
    buttonById("solution").disabled = !attempt || attempt.help === "solution";
    buttonById("retry").disabled = !attempt?.positions.length;
    buttonById("next").disabled = isWanted;
    if (attempt) return showAttempt(attempt);
    place.draw({}, { ...place.position(), cells: "", point: null });
    if (isWanted) askForProblem();
  },
  click: play,
  step: () => true,
  key(key) {
    if (key.toLowerCase() === "n" && !isWanted) next();
    return key.toLowerCase() === "n" || key === "Escape";
  },
  reset,
};

byId("drill-player").onchange = () => {
  setUser(selectById("drill-player").value);
  reset();
};
byId("hint").onclick = giveHint;
byId("solution").onclick = showSolution;
byId("retry").onclick = startAgain;
byId("next").onclick = next;

// The mode "Drill": a player's mistakes as problems, across the games of the file. Owns the attempt at one.
/** @import { Mode } from "../state/modes.js" */
/** @import { Point, Position, Problem, Standing } from "../base/types.js" */
import * as api from "../base/api.js";
import { drawBoard } from "../base/board.js";
import { changed, messageOf, report, whenAnswered } from "../state/changes.js";
import { inTurn, other } from "../base/colours.js";
import { addHtml, buttonById, byId, selectById, svgById } from "../base/dom.js";
import * as place from "../state/place.js";
import { setUser, source, user } from "../state/source.js";

/**
 * @typedef {object} Attempt
 * @property {Problem} problem
 * @property {Position[]} positions after each move so far
 * @property {Standing | null} standing once the user has played
 * @property {"hint" | "solution" | null} help that is shown
 * @property {number} [step] how many moves of the solution are shown
 * @property {boolean} isNoted whether the server has been told how it went; only the first try counts
 */

/** @type {Attempt | null} */
let attempt = null;
let note = "";
let isWanted = true;
let lastKey = "";
/** @type {Promise<unknown>} The next problem depends on how this one went. */
let noting = Promise.resolve();

const names = () => place.game().people.names;
const player = () => user(place.game()) ?? (names().length === 1 ? names()[0] : "");
/** @param {Attempt} attempt */
const movesOf = ({ positions, step }) => positions.slice(0, step);
/** @param {Attempt} now */
const boardOf = (now) => ({ size: now.problem.size, position: movesOf(now).at(-1) ?? now.problem.position });
/** @param {Attempt} now */
const awaitsReply = (now) => now.positions.length % 2 === 1 && !isOver(now);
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

async function showCount() {
  const opened = source();
  const count = opened && (await api.drillCount(opened, player()));
  if (count && attempt) byId("drill-count").textContent = note = count.text;
}

/** @type {(attempt: Attempt, solved: boolean) => void} */
function noteOutcome(attempt, solved) {
  if (!attempt.isNoted) noting = api.drilled(attempt.problem.key, solved).then(showCount).catch(report);
  attempt.isNoted = true;
  changed();
}

/** @param {Point} point */
function play(point) {
  const now = attempt;
  if (!now || isOver(now) || awaitsReply(now)) return;
  whenAnswered(api.play(boardOf(now), [[now.problem.task.user, point]]), (played) => {
    Object.assign(now, { positions: [...now.positions, ...played], standing: null, help: null });
    changed();
  });
}

/** @param {Attempt} now */
function askReader(now) {
  const bout = { ...now.problem.task, tries: (now.positions.length + 1) / 2 };
  whenAnswered(api.standing(boardOf(now), bout, other(bout.user)), (standing) => {
    Object.assign(now, { positions: standing.reply ? [...now.positions, standing.reply] : now.positions, standing });
    if (isOver(now)) noteOutcome(now, standing.outcome === "won");
    changed();
  });
}

function startAgain() {
  if (attempt) Object.assign(attempt, { positions: [], standing: null, help: null, step: undefined });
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
    Object.assign(now, { positions, standing: null, help: "solution", step: 1 });
    noteOutcome(now, false);
  });
}

/** @param {number} by */
function stepSolution(by) {
  if (attempt?.step === undefined) return true;
  attempt.step = Math.max(0, Math.min(attempt.step + by, attempt.positions.length));
  changed();
  return true;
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
  const { problem, standing, help } = now;
  const isTold = help === "solution" || standing?.outcome === "won";
  const marks = {
    named: problem.task.stones,
    played: movesOf(now).map(({ point }) => point ?? "pass"),
    better: help === "hint" ? (standing?.best ?? problem.solution[0]) : undefined,
    wrong: isTold ? problem.played : undefined,
  };
  drawBoard(svgById("board"), problem, boardOf(now).position, marks);
  byId("drill-status").textContent = statusOf(now);
  byId("drill-status").dataset.outcome = standing?.outcome ?? "";
  byId("drill-story").textContent = isTold ? problem.comment : "";
  byId("solution-step").textContent = `${now.step}/${now.positions.length}`;
  if (awaitsReply(now)) askReader(now);
}

/** @type {Mode} */
export const drillMode = {
  name: "drill",
  show() {
    const choice = selectById("drill-player");
    choice.replaceChildren();
    for (const name of names()) addHtml(choice, "option", { value: name }, name);
    choice.value = player();
    for (const id of ["steps", "own", "notes"]) byId(id).hidden = true;
    for (const id of ["drill-status", "drill-story"]) byId(id).textContent = "";
    const waiting = player() ? note || "Looking for a problem\u2026" : "Who are you? Choose below.";
    byId("task").textContent = attempt?.problem.sentence ?? waiting;
    byId("drill-source").textContent = attempt ? `${attempt.problem.source}.` : "";
    byId("drill-count").textContent = attempt ? note : "";
    byId("solution-steps").hidden = attempt?.help !== "solution";
    buttonById("hint").disabled = !attempt || isOver(attempt);
    buttonById("solution").disabled = !attempt || attempt.help === "solution";
    buttonById("retry").disabled = !attempt?.positions.length;
    buttonById("next").disabled = isWanted;
    if (attempt) return showAttempt(attempt);
    drawBoard(svgById("board"), place.game(), { ...place.position(), cells: "", point: null }, {});
    if (isWanted && player()) askForProblem();
  },
  click: play,
  step: stepSolution,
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
byId("solution-back").onclick = () => stepSolution(-1);
byId("solution-on").onclick = () => stepSolution(1);
byId("retry").onclick = startAgain;
byId("next").onclick = next;

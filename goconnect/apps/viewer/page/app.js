// The state of the page, and what its controls do.
import * as api from "./api.js";
import { drawBoard, stonesOf } from "./board.js";
import { addHtml, byId } from "./dom.js";
import { answerQuestion, namedStones, readLink } from "./questions.js";
import { drawChart, listMoments } from "./review.js";

const EMPTY_BOARD = { titles: ["Empty board"], details: [], warnings: [], size: [19, 19], positions: [{ cells: ".".repeat(361) }] };
const state = {
  file: null, number: 0, game: EMPTY_BOARD, review: null, move: 0,
  chosen: [], question: 0, k: null, captures: false, readings: [],
};
let latest = 0; // counts questions, so that a slow answer never replaces a newer one

const position = () => state.game.positions[state.move];
const stones = () => stonesOf(position(), state.game.size[0]);
const colourOf = (names, board = stones()) => names.map((name) => board.get(name)).find(Boolean);

function report(error) {
  byId("error").hidden = !error;
  byId("error").textContent = error?.message ?? "";
}

function show(view) {
  const named = namedStones(state);
  drawBoard(byId("board"), state.game.size, position(), { ...view.marks, named, colour: colourOf(named) ?? "B" });
  for (const part of ["region", "connection", "reading"]) byId(part).textContent = view[part] ?? "";
  const { min = 0, max = 40, value } = view.slider ?? {};
  Object.assign(byId("k"), { min, max, value: value ?? 0, disabled: !view.slider });
  byId("k-value").textContent = value ?? "\u2013";
  byId("read").disabled = named.length !== 2;
  byId("clear").disabled = !state.chosen.length;
  byId("other-line").hidden = !view.reading;
}

async function showAnswer(pending) {
  const mine = ++latest;
  const slow = setTimeout(() => mine === latest && show({ region: "Working\u2026" }), 300);
  const view = await pending.catch((error) => ({ region: error.message }));
  clearTimeout(slow);
  if (mine === latest) show(view);
}

function choose(changes) {
  Object.assign(state, { k: null }, changes);
  return showAnswer(answerQuestion(state));
}

function goTo(move, chosen = state.chosen) {
  const colour = colourOf(chosen);
  state.move = Math.max(0, Math.min(move, state.game.positions.length - 1));
  const { colour: mover, point, comment } = position();
  const board = stones();
  byId("move").value = state.move;
  byId("played").textContent = mover ? `${state.move}. ${mover === "black" ? "Black" : "White"} ${point ?? "passes"}` : "Start";
  byId("comment").textContent = comment ?? "";
  byId("notes").hidden = !comment && !state.game.warnings.length;
  showProgress();
  const own = (chosen === state.chosen && colour) || colourOf(chosen, board);
  const keepsK = state.question === 1 || state.question === 2;
  choose({ chosen: chosen.filter((name) => (board.get(name) ?? own) === own), k: keepsK ? state.k : null });
}

function showProgress() {
  byId("review").hidden = !state.review?.moves.length;
  if (state.review) drawChart(byId("chart"), state.review, state.move, goTo, showMoment);
  for (const button of byId("moments").querySelectorAll("button")) {
    button.setAttribute("aria-current", Number(button.dataset.move) === state.move);
  }
}

function showMoment(moment) {
  if (!moment) return;
  state.question = 0;
  byId("questions").querySelector("input").checked = true;
  goTo(moment.move, moment.stones);
}

async function open(file, number = 0) {
  const game = await api.readGame(file, number);
  report(null);
  Object.assign(state, { file, number, game, review: null, move: 0 });
  showGame();
  for (const fast of [true, false]) {
    const review = await api.review(file, number, fast);
    if (state.game !== game) return;
    state.review = review;
    byId("progress").textContent = fast ? "reading\u2026" : review.key_moments.length ? "" : "none stand out";
    listMoments(byId("moments"), review, showMoment);
    showProgress();
  }
}

function showGame() {
  const { titles, details, warnings, positions } = state.game;
  byId("title").textContent = titles[state.number];
  byId("details").textContent = details.join(" \u00b7 ");
  byId("warnings").textContent = warnings.map((warning) => `Warning: ${warning}`).join("\n");
  byId("games").replaceChildren();
  titles.forEach((title, value) => addHtml(byId("games"), "option", { value }, `${value + 1}. ${title}`));
  Object.assign(byId("games"), { value: state.number, hidden: titles.length < 2 });
  byId("move").max = positions.length - 1;
  byId("steps").hidden = positions.length < 2;
  byId("download").disabled = !state.file;
  goTo(Infinity, []);
}

async function download() {
  byId("download").disabled = true;
  const blob = await api.annotate(state.file, state.number).finally(() => (byId("download").disabled = false));
  const name = (state.file.name ?? "game").replace(/\.(sgf|gib|ngf|ug[fi])$/i, "");
  const link = addHtml(document.body, "a", { href: URL.createObjectURL(blob), download: `${name}.annotated.sgf` });
  link.click();
  link.remove();
  URL.revokeObjectURL(link.href);
}

byId("board").onclick = ({ target }) => {
  const name = target.dataset.point;
  if (!name) return;
  const named = namedStones(state);
  const [clicked, current] = [colourOf([name]), colourOf(named)];
  const kept = clicked && current && clicked !== current ? [] : named.filter((other) => other !== name);
  choose({ chosen: named.includes(name) ? kept : [...kept, name] });
};
byId("questions").onchange = ({ target }) => choose({ question: Number(target.value) });
byId("k").oninput = ({ target }) => choose({ k: Number(target.value) });
byId("captures").onchange = ({ target }) => choose({ captures: target.checked, k: state.k });
byId("clear").onclick = () => choose({ chosen: [] });
byId("read").onclick = () => showAnswer(readLink(state).then((views) => (state.readings = views)[0]));
byId("other-line").onclick = () => show(state.readings.reverse()[0]);
byId("move").oninput = ({ target }) => goTo(Number(target.value));
byId("steps").onclick = ({ target }) => target.dataset.step && goTo(state.move + Number(target.dataset.step));
byId("open").onclick = () => byId("file").click();
byId("file").onchange = ({ target }) => {
  if (target.files.length) open(target.files[0]).catch(report);
  target.value = "";
};
byId("games").onchange = ({ target }) => open(state.file, Number(target.value)).catch(report);
byId("download").onclick = () => download().catch(report);

for (const type of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(type, (event) => {
    event.preventDefault();
    document.body.classList.toggle("dropping", type === "dragover");
    if (type === "drop" && event.dataTransfer.files.length) open(event.dataTransfer.files[0]).catch(report);
  });
}

const STEPS = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -10, ArrowDown: 10, Home: -Infinity, End: Infinity };
document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const moments = state.review?.key_moments ?? [];
  if (event.key === "Escape") choose({ chosen: [] });
  if (event.key === "n") showMoment(moments.find((moment) => moment.move > state.move));
  if (event.key === "p") showMoment(moments.findLast((moment) => moment.move < state.move));
  if (event.key in STEPS && !event.target.matches("#k, select, [type=radio]:focus-visible")) {
    event.preventDefault();
    goTo(state.move + STEPS[event.key]);
  }
});

showGame();
api.startingFile().then((file) => file.size && open(file)).catch(report);

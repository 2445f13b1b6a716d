// Opening games, moving through them, and handing the board to the mode that is chosen.
import * as api from "./api.js";
import { addHtml, byId, check } from "./dom.js";
import { fight } from "./fight.js";
import { paper } from "./paper.js";
import { setup } from "./setup.js";
import { goTo, position, report, state, title, update } from "./state.js";
import { study } from "./study.js";

// A mode has show() and click(point). It may have step(by) and key(name), which return whether they applied.
const MODES = { study, fight, setup, paper };

const told = ({ colour, point }) => `${title(colour)} ${point ?? "passes"}`;

function show() {
  const { game, move, own, mode } = state;
  const inGame = game.positions[move];
  const comment = own.length ? "" : inGame.comment;
  report(null);
  check("modes", mode);
  for (const part of document.querySelectorAll("[data-modes]")) part.hidden = !part.dataset.modes.includes(mode);
  byId("move").value = move;
  byId("played").textContent = inGame.colour ? `${move}. ${told(inGame)}` : "Start";
  byId("steps").hidden = own.length > 0 || game.positions.length < 2;
  byId("own").hidden = !own.length;
  byId("leave").textContent = game.positions.length > 1 ? "Back to the game" : "Take all back";
  byId("own-played").textContent = own.length && position().colour ? told(position()) : "";
  byId("comment").textContent = comment;
  byId("notes").hidden = !comment && !game.warnings.length;
  MODES[mode].show();
}

function step(by) {
  if (MODES[state.mode].step?.(by)) return;
  if (!state.own.length) goTo(state.move + by);
  else if (by < 0) update({ own: state.own.slice(0, -1) });
}

let opened = 0;

async function open(source, move) {
  const mine = ++opened;
  const game = await api.readGame(source);
  if (mine !== opened) return;
  Object.assign(state, { source, game, review: null, move: 0, own: [], chosen: [] });
  showGame();
  goTo(move ?? (game.problem ? 0 : Infinity));
  if (game.positions.length < 2) return;
  const review = await api.review(source).catch((error) => ({ error: error.message }));
  if (state.game !== game) return;
  state.review = review;
  if (state.mode === "study") study.showReview();
}

const openFile = (file) => open({ file, number: 0, branches: [] }).catch(report);
const openEmpty = (side) => openFile(Object.assign(new Blob([`(;SZ[${side}])`]), { empty: true }));

function showGame() {
  const { source, game } = state;
  byId("title").textContent = source.file.empty ? "Empty board" : game.titles[source.number];
  byId("details").textContent = game.details.join(" \u00b7 ");
  byId("warnings").textContent = game.warnings.map((warning) => `Warning: ${warning}`).join("\n");
  byId("games").replaceChildren();
  game.titles.forEach((name, value) => addHtml(byId("games"), "option", { value }, `${value + 1}. ${name}`));
  Object.assign(byId("games"), { value: source.number, hidden: game.titles.length < 2 });
  byId("move").max = game.positions.length - 1;
  byId("download").disabled = Boolean(source.file.empty);
  byId("variations").hidden = !game.forks.length;
  byId("forks").replaceChildren();
  const taken = game.forks.map((_, index) => source.branches[index] ?? 1);
  game.forks.forEach(({ move, branches }, index) => {
    const row = addHtml(byId("forks"), "li");
    addHtml(row, "span", {}, move ? `After move ${move}` : "At the start");
    branches.forEach((name, branch) => {
      addHtml(row, "button", { "aria-current": taken[index] === branch + 1 }, name).onclick = () =>
        open({ ...source, branches: [...taken.slice(0, index), branch + 1] }, move + 1).catch(report);
    });
  });
}

async function download() {
  byId("download").disabled = true;
  const file = await api.annotate(state.source).finally(() => (byId("download").disabled = false));
  const link = addHtml(document.body, "a", { href: URL.createObjectURL(file), download: file.name });
  link.click();
  link.remove();
  URL.revokeObjectURL(link.href);
}

document.addEventListener("update", show);
byId("board").onclick = ({ target }) => target.dataset.point && MODES[state.mode].click(target.dataset.point);
byId("modes").onchange = ({ target }) => {
  if (target.value === "fight" && state.lesson) study.tryLesson();
  else update({ mode: target.value, lesson: null, fight: null, chosen: [] });
};
byId("move").oninput = ({ target }) => goTo(Number(target.value));
byId("steps").onclick = ({ target }) => target.dataset.step && goTo(state.move + Number(target.dataset.step));
byId("take-back").onclick = () => step(-1);
byId("leave").onclick = () => goTo(state.move);
byId("empties").onclick = ({ target }) => target.dataset.side && openEmpty(target.dataset.side);
byId("open").onclick = () => byId("file").click();
byId("file").onchange = ({ target }) => {
  if (target.files.length) openFile(target.files[0]);
  target.value = "";
};
byId("games").onchange = ({ target }) =>
  open({ ...state.source, number: Number(target.value), branches: [] }).catch(report);
byId("download").onclick = () => download().catch(report);

for (const type of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(type, (event) => {
    event.preventDefault();
    document.body.classList.toggle("dropping", type === "dragover");
    if (type === "drop" && event.dataTransfer.files.length) openFile(event.dataTransfer.files[0]);
  });
}

// A tab that keeps the focus would take the arrow keys, which only a user of the keyboard wants.
document.addEventListener("click", ({ detail, target }) => {
  if (detail && target.closest(".tabs")) setTimeout(() => document.activeElement.blur());
});

const STEPS = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -10, ArrowDown: 10, Home: -Infinity, End: Infinity };
document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || !state.game) return;
  if (MODES[state.mode].key?.(event.key)) return;
  const isSetUp = state.own.some((each) => !each.colour); // too much work to lose by one key
  if (event.key === "Escape" && !isSetUp) goTo(state.move);
  if (event.key in STEPS && !event.target.matches("#k, select, [type=radio]:focus-visible")) {
    event.preventDefault();
    step(STEPS[event.key]);
  }
});

api.startingFile().then((file) => (file.size ? openFile(file) : openEmpty(19)), report);

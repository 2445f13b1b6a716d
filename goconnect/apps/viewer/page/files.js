// Opening a file, choosing a game and a variation in it, and the download. Owns where the open game came from.
/** @import { Source } from "./base/api.js" */
/** @import { Game } from "./base/types.js" */
import * as api from "./base/api.js";
import { report } from "./state/changes.js";
import { addHtml, buttonById, byId, inputById, onClickWithin, selectById } from "./base/dom.js";
import { currentMode } from "./state/modes.js";
import * as place from "./state/place.js";
import { fetchReview } from "./state/review.js";
import { showReview, studyMode } from "./modes/study.js";

/** @typedef {Source & { empty?: boolean }} Origin It is `empty` if the page made up the file, for an empty board. */

/** @type {Origin | null} */
let opened = null;
let requests = 0;

/** Opens the file that the server was started with, or else an empty board. */
export function openFirst() {
  api.startingFile().then((file) => (file.size ? openFile(file) : openEmpty(19)), report);
}

/** @param {Blob} file */
const openFile = (file) => open({ file, number: 0, branches: [] });

/** @param {number} side */
const openEmpty = (side) => open({ file: new Blob([`(;SZ[${side}])`]), number: 0, branches: [], empty: true });

/**
 * If several games are asked for at once, the last one wins.
 * @param {Origin} origin
 * @param {number} [move] by default a problem's start, or a game's end
 */
async function open(origin, move) {
  const request = ++requests;
  const game = await api.game(origin).catch(report);
  if (!game || request !== requests) return;
  opened = origin;
  showHeader(origin, game);
  showForks(origin, game);
  place.enter(game, move ?? (game.problem ? 0 : Infinity));
  // A whole redraw would drop the answer to a click that is on its way.
  if ((await fetchReview(origin)) && currentMode() === studyMode) showReview();
}

/**
 * @param {Origin} origin
 * @param {Game} game
 */
function showHeader({ number, empty = false }, { titles, details, warnings }) {
  byId("title").textContent = empty ? "Empty board" : titles[number];
  byId("details").textContent = details.join(" \u00b7 ");
  byId("warnings").textContent = warnings.map((warning) => `Warning: ${warning}`).join("\n");
  buttonById("download").disabled = empty;
  const games = selectById("games");
  games.replaceChildren();
  titles.forEach((name, value) => addHtml(games, "option", { value }, `${value + 1}. ${name}`));
  games.selectedIndex = number;
  games.hidden = titles.length < 2;
}

/**
 * @param {Origin} origin
 * @param {Game} game
 */
function showForks(origin, { forks }) {
  const taken = forks.map((_, index) => origin.branches[index] ?? 1);
  byId("variations").hidden = !forks.length;
  byId("forks").replaceChildren();
  forks.forEach(({ move, branches }, index) => {
    const row = addHtml(byId("forks"), "li");
    addHtml(row, "span", {}, move ? `After move ${move}` : "At the start");
    branches.forEach((name, branch) => {
      const button = addHtml(row, "button", { "aria-current": taken[index] === branch + 1 }, name);
      button.onclick = () => open({ ...origin, branches: [...taken.slice(0, index), branch + 1] }, move + 1);
    });
  });
}

/** @param {Source} source */
async function download(source) {
  const button = buttonById("download");
  button.disabled = true;
  save(await api.annotate(source).finally(() => (button.disabled = false)));
}

/** @param {File} file */
function save(file) {
  const href = URL.createObjectURL(file);
  const anchor = addHtml(document.body, "a", { href, download: file.name });
  anchor.click();
  anchor.remove();
  URL.revokeObjectURL(href);
}

/** @param {DragEvent} event */
function drag(event) {
  event.preventDefault();
  document.body.classList.toggle("dropping", event.type === "dragover");
  const file = event.type === "drop" && event.dataTransfer?.files.item(0);
  if (file) openFile(file);
}

byId("open").onclick = () => byId("file").click();
byId("file").onchange = () => {
  const file = inputById("file").files?.item(0);
  if (file) openFile(file);
  inputById("file").value = "";
};
byId("games").onchange = () => opened && open({ ...opened, number: selectById("games").selectedIndex, branches: [] });
byId("download").onclick = () => opened && download(opened).catch(report);
onClickWithin(byId("empties"), "side", (side) => openEmpty(Number(side)));
document.addEventListener("dragover", drag);
document.addEventListener("dragleave", drag);
document.addEventListener("drop", drag);

// Opening a file, choosing a game and a variation in it, returning there after a reload, and the downloads.
/** @import { Source } from "./base/api.js" */
/** @import { Game } from "./base/types.js" */
/** @import { Mode } from "./state/modes.js" */
import * as api from "./base/api.js";
import { report } from "./state/changes.js";
import { addHtml, buttonById, byId, inputById, onClickWithin, selectById } from "./base/dom.js";
import { lessonPlace, openLesson } from "./modes/lesson.js";
import { recall, remember } from "./state/memory.js";
import { currentMode, switchTo } from "./state/modes.js";
import { isOverview } from "./modes/overview.js";
import * as place from "./state/place.js";
import { currentReview, fetchReview } from "./state/review.js";
import { learnUser, setSource, source } from "./state/source.js";
import { openOverview, showReview, studyMode } from "./modes/study.js";

const EMPTY = "board.sgf"; // the name of a file that the page makes up, for an empty board
const MOST_REMEMBERED = 2 << 20; // bytes of a file

let requests = 0;

/**
 * Opens what was open before a reload; or else the file that the server was started with, or an empty board.
 * @param {Mode[]} modes
 */
export async function openFirst(modes) {
  const first = await api.start().catch(report);
  if (!first) return;
  const start = first.file;
  const [own, game, left] = [recall("file"), recall("game"), recall("place")];
  const identity = `${start.size} ${start.name}`;
  if (recall("start") !== identity || !game || !left || !(own || start.size)) {
    remember("start", identity);
    remember("file", null);
    return start.size ? open(first) : openEmpty(19);
  }
  const file = own ? new File([Uint8Array.from(own.bytes, (letter) => letter.charCodeAt(0))], own.name) : start;
  switchTo(modes.find(({ name }) => name === left.mode) ?? studyMode);
  await open({ file, ...game }, left.overview ? undefined : left.move, () => place.addOwn([...left.own]));
  const mistake = currentReview()?.advice.find(({ move }) => move === left.lesson?.move);
  const isStillThere = currentMode() === studyMode && place.move() === left.move;
  if (mistake && isStillThere) openLesson(mistake, left.lesson?.which, left.lesson?.step);
}

export function rememberPlace() {
  const [move, own, mode] = [place.move(), place.own(), currentMode().name];
  remember("place", { move, own, mode, overview: isOverview(), lesson: lessonPlace() });
}

/** @param {File} file */
const openFile = (file) => openAndRemember({ file, number: 0, branches: [] });

/** @type {typeof open} */
async function openAndRemember(origin, move, onEntering) {
  const { file } = origin;
  const bytes = new Uint8Array(file.size > MOST_REMEMBERED ? [] : await file.arrayBuffer());
  await open(origin, move, () => {
    onEntering?.();
    const kept = { name: file.name, bytes: Array.from(bytes, (byte) => String.fromCharCode(byte)).join("") };
    if (!(bytes.length && remember("file", kept))) remember("start", null);
  });
}

function bringBackSetUp() {
  const left = place.lastSetUp();
  place.forgetSetUp();
  if (left) openAndRemember(left.origin, left.move, () => place.addOwn([...left.own]));
}

/** @param {number} side */
const openEmpty = (side) => openFile(new File([`(;SZ[${side}])`], EMPTY));

/**
 * If several games are asked for at once, the last one wins.
 * @param {Source} origin
 * @param {number} [move] by default where the game opens
 * @param {() => void} [onEntering]
 */
async function open(origin, move, onEntering) {
  const request = ++requests;
  const game = await api.game(origin).catch(report);
  if (!game || request !== requests) return;
  place.leaveOwn();
  setSource(origin);
  learnUser(game);
  remember("game", { number: origin.number, branches: origin.branches });
  showHeader(origin, game);
  showForks(origin, game);
  place.enter(game, move ?? Infinity);
  if (move === undefined && game.opens === "start") place.stepBy(-Infinity);
  if (move === undefined && game.opens === "overview" && currentMode() === studyMode) openOverview();
  onEntering?.();
  // A whole redraw would drop the answer to a click that is on its way.
  if ((await fetchReview(origin)) && currentMode() === studyMode) showReview();
}

/**
 * @param {Source} origin
 * @param {Game} game
 */
function showHeader({ file, number }, { titles, details, warnings, positions }) {
  const empty = file.name === EMPTY && positions.length === 1 && !/[BW]/.test(positions[0].cells);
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
 * @param {Source} origin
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

/** @param {Source} origin */
async function download(origin) {
  const button = buttonById("download");
  button.disabled = true;
  save(await api.annotate(origin).finally(() => (button.disabled = false)));
}

/**
 * Saves the game as far as it is on the board, with the stones that the user has set up or played.
 * @param {Source} origin
 */
async function savePosition({ file }) {
  const positions = [...place.history(), ...(currentMode().shown?.() ?? [])];
  save(await api.save(file.name, place.game(), positions));
}

/** @type {(use: (origin: Source) => Promise<void>) => () => void} */
const withSource = (use) => () => {
  const origin = source();
  if (origin) use(origin).catch(report);
};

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
byId("games").onchange = withSource(({ file }) => open({ file, number: selectById("games").selectedIndex, branches: [] }));
byId("download").onclick = withSource(download);
byId("bring-back").onclick = bringBackSetUp;
byId("save").onclick = withSource(savePosition);
onClickWithin(byId("empties"), "side", (side) => openEmpty(Number(side)));
document.addEventListener("dragover", drag);
document.addEventListener("dragleave", drag);
document.addEventListener("drop", drag);

// Moving through the game: the controls under the board, the comment on the move, and the keys.
/** @import { Position } from "./base/types.js" */
import { title } from "./base/colours.js";
import { buttonById, byId, inputById, onClickWithin } from "./base/dom.js";
import { currentMode } from "./state/modes.js";
import * as place from "./state/place.js";

const STEPS = new Map([
  ["ArrowLeft", -1],
  ["ArrowRight", 1],
  ["ArrowUp", -10],
  ["ArrowDown", 10],
  ["Home", -Infinity],
  ["End", Infinity],
]);
const TAKES_ARROWS = "#k, select, [type=radio]:focus-visible";

/** @param {Position} position */
const told = ({ colour, point }) => (colour ? `${title(colour)} ${point ?? "passes"}` : "");

export function showSteps() {
  const { warnings } = place.game();
  const [move, inGame, diagrams] = [place.move(), place.inGame(), place.diagrams()];
  const [hasMoves, hasLeft] = [place.lastMove() > 0 || diagrams.length > 1, place.own().length > 0];
  const comment = hasLeft ? "" : (inGame.comment ?? "");
  const diagram = diagrams.length > 1 ? `Diagram ${diagrams.indexOf(inGame) + 1} of ${diagrams.length}` : "Start";
  inputById("move").max = String(place.lastMove());
  inputById("move").value = String(move);
  byId("played").textContent = inGame.colour ? `${move}. ${told(inGame)}` : diagram;
  byId("turn").textContent = `${title(place.position().to_play)} to play`;
  byId("bring-back").hidden = !place.lastSetUp();
  buttonById("take-back").disabled = !canTakeBack();
  byId("steps").hidden = hasLeft || !hasMoves;
  byId("own").hidden = !hasLeft;
  byId("leave").textContent = movesAfterSetUp() ? "Back to the set-up" : hasMoves ? "Back to the game" : "Take all back";
  byId("own-played").textContent = hasLeft ? told(place.position()) : "";
  byId("comment").textContent = comment;
  byId("notes").hidden = !comment && !warnings.length;
}

/** @param {number} by */
function step(by) {
  if (currentMode().step?.(by)) return;
  if (!place.own().length) place.stepBy(by);
  else if (by < 0 && canTakeBack()) place.takeBackTo(place.own().length - 1);
}

/** Stones that were set up are taken back only in that mode. */
const canTakeBack = () => Boolean(place.own().at(-1)?.colour) || currentMode().name === "setup";
const setUpEnd = () => place.own().findLastIndex(({ colour }) => !colour) + 1;
const movesAfterSetUp = () => setUpEnd() && place.own().length - setUpEnd();

function backToGame() {
  if (!movesAfterSetUp()) return place.goTo(place.move());
  place.takeBackTo(setUpEnd());
  currentMode().reset?.();
}

/** @param {KeyboardEvent} event */
function press(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || !place.hasGame()) return;
  if (currentMode().key?.(event.key)) return;
  if (event.key === "Escape" && (movesAfterSetUp() || !setUpEnd())) backToGame();
  const by = STEPS.get(event.key);
  if (!by || (event.target instanceof Element && event.target.matches(TAKES_ARROWS))) return;
  event.preventDefault();
  step(by);
}

/**
 * A tab that keeps the focus would take the arrow keys, which only a user of the keyboard wants.
 * @param {MouseEvent} event
 */
function releaseTab({ detail, target }) {
  if (!detail || !(target instanceof Element && target.closest(".tabs"))) return;
  setTimeout(() => document.activeElement instanceof HTMLElement && document.activeElement.blur());
}

byId("move").oninput = () => place.goTo(inputById("move").valueAsNumber);
onClickWithin(byId("steps"), "step", (by) => step(Number(by)));
byId("take-back").onclick = () => step(-1);
byId("leave").onclick = backToGame;
document.addEventListener("keydown", press);
document.addEventListener("click", releaseTab);
document.addEventListener("change", ({ target }) => target instanceof HTMLSelectElement && target.blur());

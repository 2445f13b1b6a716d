// Playing by keyboard. While the board has the focus, the arrow keys move a cursor and Enter clicks its point.
/** @import { Point } from "./base/types.js" */
import { byId, svgById } from "./base/dom.js";
import { currentMode } from "./state/modes.js";
import { beside, WAYS } from "./base/stones.js";

const KEYS = ["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown"]; // in the order of WAYS
const board = svgById("board");

/** @param {Point} [point] */
const spotAt = (point) => board.querySelector(`[data-point=${point}]`);

/** @param {Point} point */
function moveTo(point) {
  if (!spotAt(point)) return;
  board.querySelector(".cursor")?.classList.remove("cursor");
  spotAt(point)?.classList.add("cursor");
  board.dataset.cursor = byId("cursor").textContent = point;
}

board.onfocus = () => {
  const spots = board.querySelectorAll(".spot");
  moveTo((spotAt(board.dataset.cursor) ?? spots[spots.length >> 1])?.getAttribute("data-point") ?? "A1");
};
board.onblur = () => (byId("cursor").textContent = "");
board.onkeydown = (event) => {
  const [point, way] = [board.dataset.cursor ?? "A1", WAYS[KEYS.indexOf(event.key)]];
  if (way) moveTo(beside(point, way));
  else if (event.key === "Enter" || event.key === " ") currentMode().click(point);
  else if (event.key === "Escape") board.blur();
  else return;
  event.preventDefault();
  event.stopPropagation();
};
// After a click the arrow keys step through the game, so a click leaves the focus nowhere.
board.onmousedown = (event) => {
  const focused = document.activeElement;
  if (focused instanceof HTMLElement || focused instanceof SVGElement) focused.blur();
  event.preventDefault();
};

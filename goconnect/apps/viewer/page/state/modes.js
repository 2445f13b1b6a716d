// Owns which mode has the board.
/** @import { Point, Position } from "../base/types.js" */
import { changed } from "./changes.js";
import { chooseTab } from "../base/dom.js";

/**
 * @typedef {object} Mode A way to use the board. It keeps its own state, and app.js lists it.
 * @property {string} name the value of its tab, and the word in the `data-modes` of its panels
 * @property {() => void} show draws the board and the mode's panels
 * @property {(point: Point) => void} click
 * @property {(by: number) => boolean} [step] returns true if it has taken the step, so that the game does not
 * @property {(key: string) => boolean} [key] returns true if the key applied
 * @property {() => Position[]} [shown] what it has drawn beyond the user's place, for saving
 * @property {() => void} [reset] forgets what was begun: the user leaves the mode, the move or the game
 * @property {(left: Position) => void} [follow] replaces `reset` when the user only goes to another move
 */

/** @type {Mode | null} */
let current = null;

export function currentMode() {
  if (!current) throw new Error("No mode is chosen.");
  return current;
}

/** @param {Mode} mode */
export function switchTo(mode) {
  current?.reset?.();
  current = mode;
  changed();
}

/** Shows the tab and the panels of the current mode, and has it draw. */
export function showMode() {
  const mode = currentMode();
  chooseTab("modes", mode.name);
  document.body.dataset.mode = mode.name;
  for (const part of document.querySelectorAll("[data-modes]")) {
    part.toggleAttribute("hidden", !part.getAttribute("data-modes")?.split(" ").includes(mode.name));
  }
  mode.show();
}

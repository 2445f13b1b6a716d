// Whose each point is and who leads, over any mode's board. Owns the counts that have been asked for.
/** @import { Marks } from "../base/board.js" */
/** @import { Count, Position } from "../base/types.js" */
import * as api from "../base/api.js";
import { changed, messageOf, whenAnswered } from "../state/changes.js";
import { letter, other } from "../base/colours.js";
import { byId, inputById } from "../base/dom.js";
import { shownLine } from "./lesson.js";
import * as place from "../state/place.js";

/** @type {WeakMap<Position, Count>} */
const counts = new WeakMap();

/** Returns the stones that Black and White have captured on the way to the board. */
function prisoners() {
  const [line, taken] = [[...place.history(), ...shownLine()], { black: 0, white: 0 }];
  line.forEach(({ colour, cells }, index) => {
    if (!colour || !index) return;
    const [before, after] = [line[index - 1].cells, cells].map((all) => all.split(letter(other(colour))).length);
    taken[colour] += Math.max(0, before - after);
  });
  return [taken.black, taken.white];
}

/**
 * The last position of a game is scored, and shows its count unasked if it is finished.
 * @param {Position} at
 * @param {() => void} redraw
 * @returns {Marks}
 */
export function territoryMarks(at, redraw) {
  const [isOn, count] = [inputById("territory").checked, counts.get(at)];
  const isTheEnd = place.lastMove() > 0 && at === place.game().positions.at(-1);
  if (!count && (isOn || isTheEnd)) {
    const terms = { ...place.game().terms, prisoners: prisoners() };
    const asked = api.count(place.board(at), isTheEnd ? "score" : "estimate", terms);
    const answered = asked.catch((error) => ({ summary: messageOf(error) }));
    whenAnswered(answered.then((answer) => counts.set(at, answer)), redraw);
  }
  byId("lead").textContent = count && (isOn || count.finished) ? count.summary : "";
  return { owners: isOn ? (count?.ownership ?? count?.territory)?.flat() : undefined };
}

byId("territory").onchange = changed;

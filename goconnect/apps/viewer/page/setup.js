// Placing and removing stones freely. Nothing is captured.
import { pointsOf } from "./stones.js";
import { byId } from "./dom.js";
import { showMap } from "./map.js";
import { position, state, update } from "./state.js";

export const setup = {
  show: showMap,
  click(point) {
    const brush = byId("brush").querySelector(":checked").value;
    const changed = (cell, index) => (pointsOf(state.game.size)[index] !== point ? cell : cell === "." ? brush : ".");
    update({ own: [...state.own, { cells: [...position().cells].map(changed).join("") }] });
  },
};

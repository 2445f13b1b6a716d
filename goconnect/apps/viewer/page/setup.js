// The mode "Set up": placing and removing stones freely. Nothing is captured.
/** @import { Mode } from "./modes.js" */
import { chosenTab } from "./dom.js";
import { tryLink } from "./fight.js";
import { showMap } from "./map.js";
import * as place from "./place.js";
import { pointsOf } from "./stones.js";

/** @type {Mode} */
export const setupMode = {
  name: "setup",
  show: () => showMap({}, tryLink),
  click(point) {
    const cells = [...place.position().cells];
    const index = pointsOf(place.game().size).indexOf(point);
    cells[index] = cells[index] === "." ? chosenTab("brush") : ".";
    place.addOwn([{ cells: cells.join(""), ko: null, colour: null, point: null }]);
  },
};

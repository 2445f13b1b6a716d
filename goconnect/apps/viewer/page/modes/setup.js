// The mode "Set up": placing and removing stones freely. Nothing is captured.
/** @import { Mode } from "../state/modes.js" */
import { chosenTab } from "../base/dom.js";
import { tryLink } from "./fight.js";
import { showMap } from "./map.js";
import * as place from "../state/place.js";
import { pointsOf } from "../base/stones.js";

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

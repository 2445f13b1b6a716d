// The mode "Set up": placing and removing stones freely. Nothing is captured.
/** @import { Mode } from "../state/modes.js" */
/** @import { Colour } from "../base/types.js" */
import { byId, chooseTab, chosenTab } from "../base/dom.js";
import { tryLink } from "./fight.js";
import { showMap } from "./map.js";
import * as place from "../state/place.js";
import { pointsOf } from "../base/stones.js";

/** @type {(cells: string, toPlay: Colour) => void} */
const setUp = (cells, toPlay) => place.addOwn([{ cells, ko: null, colour: null, point: null, to_play: toPlay }]);

/** @type {Mode} */
export const setupMode = {
  name: "setup",
  show() {
    chooseTab("first", place.position().to_play);
    showMap({}, tryLink);
  },
  click(point) {
    const cells = [...place.position().cells];
    const index = pointsOf(place.game().size).indexOf(point);
    cells[index] = cells[index] === "." ? chosenTab("brush") : ".";
    setUp(cells.join(""), place.position().to_play);
  },
};

byId("first").onchange = () => setUp(place.position().cells, chosenTab("first") === "white" ? "white" : "black");

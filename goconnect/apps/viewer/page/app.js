// Starts the page, and hands the board to the mode that is chosen.
//
// Each piece of state is private to one module, whose functions change it and call `changed`, which redraws the page.
// A folder imports only from those above it:
//
//   base/   values, the server's calls, and drawing
//   state/  what all modes share: the file, the place in the game, its review, and the mode
//   modes/  a module for each mode, and their panels
//   ./      the frame: opening files, stepping, and the cursor
import "./cursor.js";
import { clearError, redrawWith } from "./state/changes.js";
import { byId, chosenTab, onClickWithin, svgById } from "./base/dom.js";
import { drillMode } from "./modes/drill.js";
import { fightMode } from "./modes/fight.js";
import { openFirst, rememberPlace } from "./files.js";
import { canBeTried, tryLesson } from "./modes/lesson.js";
import { currentMode, showMode, switchTo } from "./state/modes.js";
import { paperMode } from "./modes/paper.js";
import { decorateWith, hasGame } from "./state/place.js";
import { setupMode } from "./modes/setup.js";
import { showSteps } from "./steps.js";
import { studyMode } from "./modes/study.js";
import { territoryMarks } from "./modes/territory.js";

const MODES = [studyMode, drillMode, fightMode, setupMode, paperMode];

function show() {
  if (!hasGame()) return;
  clearError();
  showSteps();
  showMode();
  rememberPlace();
}

/** The tab "Try it" takes along the mistake that is shown. */
function followTab() {
  const mode = MODES.find(({ name }) => name === chosenTab("modes"));
  if (mode === fightMode && canBeTried()) tryLesson();
  else if (mode) switchTo(mode);
}

byId("modes").onchange = followTab;
byId("to-drill").onclick = () => switchTo(drillMode);
onClickWithin(svgById("board"), "point", (point) => currentMode().click(point));
decorateWith(territoryMarks);
redrawWith(show);
switchTo(studyMode);
openFirst(MODES);

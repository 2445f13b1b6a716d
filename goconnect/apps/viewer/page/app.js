// Starts the page, and hands the board to the mode that is chosen.
//
// Each piece of state is private to one module, whose functions change it and call `changed`, which redraws the page.
// A module imports only from its own row and those above it, and never in a circle:
//
//   values        types, colours, stones
//   in and out    dom, api, board, chart
//   shared state  changes, modes, place, review
//   the modes     study, fight, setup, paper; and their panels, lesson and map
//   the frame     files, steps, app
import { clearError, redrawWith } from "./changes.js";
import { byId, chosenTab, onClickWithin, svgById } from "./dom.js";
import { fightMode } from "./fight.js";
import { openFirst } from "./files.js";
import { shownMistake, tryLesson } from "./lesson.js";
import { currentMode, showMode, switchTo } from "./modes.js";
import { paperMode } from "./paper.js";
import { hasGame } from "./place.js";
import { setupMode } from "./setup.js";
import { showSteps } from "./steps.js";
import { studyMode } from "./study.js";

const MODES = [studyMode, fightMode, setupMode, paperMode];

function show() {
  if (!hasGame()) return;
  clearError();
  showSteps();
  showMode();
}

/** The tab "Try it" takes along the mistake that is shown. */
function followTab() {
  const mode = MODES.find(({ name }) => name === chosenTab("modes"));
  if (mode === fightMode && shownMistake()) tryLesson();
  else if (mode) switchTo(mode);
}

byId("modes").onchange = followTab;
onClickWithin(svgById("board"), "point", (point) => currentMode().click(point));
redrawWith(show);
switchTo(studyMode);
openFirst();

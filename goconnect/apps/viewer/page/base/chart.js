// The mistakes over the game: Black's bars rise from the axis, and White's hang from it.
/** @import { Mistake } from "./types.js" */
import { addSvg } from "./dom.js";

const [LEFT, RIGHT, AXIS, HALF] = [24, 434, 48, 40];

/**
 * @param {SVGSVGElement} svg
 * @param {{ mistakes: Mistake[], moves: number, current: number }} chart
 * @param {{ chooseMove: (move: number) => void, chooseMistake: (mistake: Mistake) => void }} clicks
 */
export function drawChart(svg, { mistakes, moves, current }, { chooseMove, chooseMistake }) {
  const highest = Math.ceil(Math.max(10, ...mistakes.map((mistake) => mistake.loss)) / 5) * 5;
  svg.replaceChildren();
  svg.toggleAttribute("hidden", !mistakes.length);
  drawScale(svg, highest);
  addSvg(svg, "path", { class: "cursor", d: `M${xOf(current, moves)} 2V${2 * AXIS - 2}` });
  svg.onclick = (event) => chooseMove(moveAt(svg, event, moves));
  for (const mistake of mistakes) {
    drawBar(svg, mistake, xOf(mistake.move, moves), highest).onclick = (event) => {
      event.stopPropagation();
      chooseMistake(mistake);
    };
  }
}

/** @type {(move: number, moves: number) => number} */
const xOf = (move, moves) => LEFT + ((RIGHT - LEFT) * move) / Math.max(moves, 1);

/**
 * @param {SVGSVGElement} svg
 * @param {MouseEvent} click
 * @param {number} moves
 */
function moveAt(svg, { clientX, clientY }, moves) {
  const { x } = new DOMPoint(clientX, clientY).matrixTransform(svg.getScreenCTM()?.inverse());
  return Math.round(((x - LEFT) * moves) / (RIGHT - LEFT));
}

/**
 * @param {SVGSVGElement} svg
 * @param {number} highest
 */
function drawScale(svg, highest) {
  for (const side of [-1, 0, 1]) {
    addSvg(svg, "path", { class: "rule", d: `M${LEFT} ${AXIS + side * HALF}H${RIGHT}` });
    addSvg(svg, "text", { x: LEFT - 6, y: AXIS + side * HALF + 3 }, Math.abs(side) * highest);
  }
}

/**
 * @param {SVGSVGElement} svg
 * @param {Mistake} mistake
 * @param {number} x
 * @param {number} highest
 */
function drawBar(svg, { colour, loss, comment }, x, highest) {
  const height = (HALF * loss) / highest;
  const y = colour === "black" ? AXIS - height : AXIS;
  const bar = addSvg(svg, "rect", { class: colour, x: x - 3, y, width: 6, height });
  addSvg(bar, "title", {}, comment);
  return bar;
}

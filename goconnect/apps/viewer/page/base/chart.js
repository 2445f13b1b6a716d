// The lead over the game, with the mistakes on it. Black is ahead above the axis.
/** @import { Mistake } from "./types.js" */
import { addSvg } from "./dom.js";

const [LEFT, RIGHT, MARGIN, AXIS] = [40, 430, 9, 13];
const TICKS = [5, 10, 20, 50, 100, 500]; // moves between two numbers on the axis

/**
 * @param {SVGSVGElement} svg whose `viewBox` gives the height
 * @param {{ lead: number[], mistakes: Mistake[], current?: number }} chart
 * @param {{ chooseMove: (move: number) => void, chooseMistake: (mistake: Mistake) => void }} clicks
 */
export function drawChart(svg, { lead, mistakes, current }, { chooseMove, chooseMistake }) {
  const [moves, bottom] = [Math.max(lead.length - 1, 1), svg.viewBox.baseVal.height - MARGIN - AXIS];
  const [high, low] = [1, -1].map((side) => side * 10 * Math.ceil(Math.max(10, ...lead.map((x) => side * x)) / 10));
  const x = (/** @type {number} */ move) => LEFT + ((RIGHT - LEFT) * move) / moves;
  const y = (/** @type {number} */ points) => MARGIN + ((bottom - MARGIN) * (high - points)) / (high - low);
  const through = (/** @type {number[]} */ values) => values.map((value, move) => `${x(move)} ${y(value)}`).join("L");

  svg.replaceChildren();
  svg.toggleAttribute("hidden", !lead.length);
  if (!lead.length) return;
  for (const [side, ahead] of Object.entries({ black: Math.max, white: Math.min })) {
    const outline = through(lead.map((points) => ahead(points, 0)));
    addSvg(svg, "path", { class: `ahead ${side}`, d: `M${LEFT} ${y(0)}L${outline}V${y(0)}Z` });
  }
  for (const points of [high, 0, low]) {
    addSvg(svg, "path", { class: "rule", d: `M${LEFT} ${y(points)}H${RIGHT}` });
    const name = points ? `${points > 0 ? "B" : "W"}+${Math.abs(points)}` : "even";
    if (!points || Math.abs(y(points) - y(0)) > 10) addSvg(svg, "text", { x: LEFT - 5, y: y(points) + 3 }, name);
  }
  const tick = TICKS.find((each) => moves <= 8 * each) ?? moves;
  for (let move = 0; move <= moves; move += tick) {
    addSvg(svg, "text", { class: "move", x: x(move), y: bottom + AXIS + 5 }, move);
  }
  addSvg(svg, "path", { class: "lead", d: `M${through(lead)}` });
  if (current !== undefined) addSvg(svg, "path", { class: "cursor", d: `M${x(current)} 2V${bottom + MARGIN - 2}` });
  svg.onclick = ({ clientX, clientY }) => {
    const clicked = new DOMPoint(clientX, clientY).matrixTransform(svg.getScreenCTM()?.inverse());
    chooseMove(Math.round(((clicked.x - LEFT) * moves) / (RIGHT - LEFT)));
  };
  for (const mistake of mistakes) {
    const { colour, move, loss, comment } = mistake;
    const stone = addSvg(svg, "circle", { class: colour, cx: x(move), cy: y(lead[move]), r: Math.min(3.5 + loss / 8, 7) });
    addSvg(stone, "title", {}, comment);
    stone.onclick = (event) => {
      event.stopPropagation();
      chooseMistake(mistake);
    };
  }
}

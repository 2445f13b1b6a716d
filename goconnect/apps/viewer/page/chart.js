// The mistakes over the game: Black's bars rise from the axis, and White's hang from it.
import { addSvg } from "./dom.js";

const [LEFT, RIGHT, AXIS, HALF] = [24, 434, 48, 40];

export function drawChart(svg, mistakes, moves, current, goTo, showMistake) {
  const highest = Math.ceil(Math.max(10, ...mistakes.map((mistake) => mistake.loss)) / 5) * 5;
  const x = (move) => LEFT + ((RIGHT - LEFT) * move) / Math.max(moves, 1);

  svg.replaceChildren();
  svg.toggleAttribute("hidden", !mistakes.length);
  for (const side of [-1, 0, 1]) {
    addSvg(svg, "path", { class: "rule", d: `M${LEFT} ${AXIS + side * HALF}H${RIGHT}` });
    addSvg(svg, "text", { x: LEFT - 6, y: AXIS + side * HALF + 3 }, Math.abs(side) * highest);
  }
  addSvg(svg, "path", { class: "cursor", d: `M${x(current)} 2V${2 * AXIS - 2}` });
  svg.onclick = (event) => {
    const { x: across } = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
    goTo(Math.round(((across - LEFT) * moves) / (RIGHT - LEFT)));
  };
  for (const mistake of mistakes) {
    const height = (HALF * mistake.loss) / highest;
    const y = mistake.colour === "black" ? AXIS - height : AXIS;
    const bar = addSvg(svg, "rect", { class: mistake.colour, x: x(mistake.move) - 3, y, width: 6, height });
    addSvg(bar, "title", {}, mistake.comment);
    bar.onclick = (event) => {
      event.stopPropagation();
      showMistake(mistake);
    };
  }
}

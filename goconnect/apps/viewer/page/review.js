// The chart of a game, and its key moments.
import { addHtml, addSvg, diamond } from "./dom.js";

const [LEFT, RIGHT, TOP, BOTTOM] = [26, 432, 8, 106];

export function drawChart(svg, review, current, goTo, showMoment) {
  const count = Math.max(review.moves.length, 1);
  const values = review.moves.flatMap((move) => [move.black.moves, move.white.moves]);
  const highest = Math.ceil(Math.max(1, ...values) / 10) * 10;
  const x = (move) => LEFT + ((RIGHT - LEFT) * move) / count;
  const y = (value) => BOTTOM - ((BOTTOM - TOP) * value) / highest;

  svg.replaceChildren();
  for (const value of [0, highest / 2, highest]) {
    addSvg(svg, "path", { class: "rule", d: `M${LEFT} ${y(value)}H${RIGHT}` });
    addSvg(svg, "text", { x: LEFT - 5, y: y(value) + 3 }, value);
  }
  for (const colour of ["black", "white"]) {
    const points = review.moves.map((move) => `${x(move.move)},${y(move[colour].moves)}`);
    addSvg(svg, "polyline", { class: colour, points: points.join(" ") });
  }
  addSvg(svg, "path", { class: "cursor", d: `M${x(current)} ${TOP}V${BOTTOM + 8}` });
  svg.onclick = (event) => {
    const { x: across } = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
    goTo(Math.round(((across - LEFT) * count) / (RIGHT - LEFT)));
  };
  for (const moment of review.key_moments) {
    const mark = addSvg(svg, "path", { class: "moment", d: diamond(x(moment.move), BOTTOM + 13, 7) });
    addSvg(mark, "title", {}, `Move ${moment.move}: ${moment.comment}`);
    mark.onclick = (event) => {
      event.stopPropagation();
      showMoment(moment);
    };
  }
}

export function listMoments(list, review, showMoment) {
  list.replaceChildren();
  for (const moment of review.key_moments) {
    const button = addHtml(addHtml(list, "li"), "button", { "data-move": moment.move });
    addHtml(button, "b", {}, moment.move);
    addHtml(button, "span", {}, moment.comment);
    button.onclick = () => showMoment(moment);
  }
}

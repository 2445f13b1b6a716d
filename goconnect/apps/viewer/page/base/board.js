// The goban. It is drawn anew each time, one layer over another.
/** @import { Attributes } from "./dom.js" */
/** @import { Stones } from "./stones.js" */
/** @import { DrawnLink, Fates, Game, Letter, Markup, Point, Position, Size } from "./types.js" */
import { addSvg } from "./dom.js";
import { COLUMNS, pointsOf, stonesOf } from "./stones.js";

/**
 * @typedef {object} Marks What is drawn besides the stones.
 * @property {Point[]} [named] stones with a ring
 * @property {Letter} [colour] in which a named stone is drawn if its point is empty
 * @property {Costs} [region]
 * @property {Point[]} [area] what changes hands by a mistake
 * @property {number[]} [owners] for each point, from -1 for White to 1 for Black
 * @property {Point[]} [vital]
 * @property {DrawnLink[]} [links]
 * @property {Record<Point, Letter[]>} [cuts] each cutting point, and whose stones it cuts
 * @property {Fates} [fates]
 * @property {Record<Point, Markup>} [markup] the record's own
 * @property {Point} [better] a mistake's better move
 * @property {Point} [wrong] the mistake itself
 * @property {Point[]} [played] moves that are on the board, to be numbered
 * @property {Line} [line] moves that are not on the board
 * @property {boolean} [numbered] whether the order of `line` is shown
 */

/** @typedef {Map<Point, number | undefined>} Costs The points of a region, each with its cost if it has one. */
/** @typedef {[Letter, Point][]} Line */

const STEP = 30;
const BORDER = 36;
const SHADES = ["#5aa7dc", "#73b5e2", "#8cc3e8", "#a5d0ee", "#bcdcf3", "#d2e8f7"];
const OUTLINES = {
  triangle: "m0 -10l9 15h-18z",
  square: "m-7 -7h14v14h-14z",
  circle: "m-7 0a7 7 0 0 0 14 0a7 7 0 0 0 -14 0",
  cross: "m-6 -6l12 12m0 -12l-12 12",
};
const GRADIENTS = { slate: ["#5c5c5c", "#0d0d0d"], shell: ["#ffffff", "#dad8d0"] };

/**
 * @param {SVGSVGElement} svg
 * @param {Pick<Game, "size" | "stars">} game
 * @param {Position} position
 * @param {Marks} marks
 */
export function drawBoard(svg, { size, stars }, position, marks) {
  const { named = [], region = new Map(), vital = [], links = [], cuts = {}, played = [], line = [] } = marks;
  const stones = stonesOf(position, size);
  for (const point of named) if (marks.colour && !stones.has(point)) stones.set(point, marks.colour);
  const pen = new Pen(svg, size);

  drawWood(pen);
  drawRegion(pen, region);
  for (const point of marks.area ?? []) pen.square(point, { class: "area" });
  drawGrid(pen, size, stars);
  drawCosts(pen, region, line);
  for (const point of marks.fates?.unsettled ?? []) pen.circle(point, 18.5, { class: "unsettled" });
  drawLinks(pen, links, stones);
  drawStones(pen, stones, marks.fates?.dead ?? []);
  drawOwners(pen, marks.owners ?? [], size, stones);
  drawVitalPoints(pen, vital, STEP / 2, "vital");
  if (marks.fates) drawFates(pen, marks.fates);
  drawCuttingPoints(pen, cuts, marks.fates?.kills ?? {});
  drawRing(pen, marks.better, stones, { class: "better" });
  drawRing(pen, marks.wrong, stones, { class: "wrong", "stroke-dasharray": "4 3" });
  drawNumbers(pen, played, stones);
  drawLine(pen, line, stones, Boolean(marks.numbered));
  drawMarkup(pen, marks.markup ?? {}, stones);
  const isBare = position.point && !played.includes(position.point) && !marks.markup?.[position.point];
  if (position.point && isBare) markStone(pen, position.point, stones, "last", 3.5);
  for (const point of named) markStone(pen, point, stones, "named", 8);
  drawSpots(pen, size);
}

/** Clears an SVG element, and adds shapes to it at the points of a board. */
class Pen {
  /**
   * @param {SVGSVGElement} svg
   * @param {Size} size
   */
  constructor(svg, [cols, rows]) {
    this.svg = svg;
    this.width = (cols - 1) * STEP + 2 * BORDER;
    this.height = (rows - 1) * STEP + 2 * BORDER;
    svg.setAttribute("viewBox", `0 0 ${this.width} ${this.height}`);
    svg.replaceChildren();
  }

  /** @param {Point} point */
  at(point) {
    const [column, row] = [COLUMNS.indexOf(point.charAt(0)), Number(point.slice(1)) - 1];
    return { x: BORDER + STEP * column, y: this.height - BORDER - STEP * row };
  }

  /**
   * @param {keyof SVGElementTagNameMap} tag
   * @param {Attributes} attributes
   * @param {string | number} [text]
   */
  add(tag, attributes, text) {
    return addSvg(this.svg, tag, attributes, text);
  }

  /**
   * @param {Point} point
   * @param {number} r
   * @param {Attributes} attributes
   */
  circle(point, r, attributes) {
    const { x, y } = this.at(point);
    this.add("circle", { cx: x, cy: y, r, ...attributes });
  }

  /**
   * @param {Point} point
   * @param {Attributes} attributes
   */
  square(point, attributes) {
    const { x, y } = this.at(point);
    this.add("rect", { x: x - STEP / 2, y: y - STEP / 2, width: STEP, height: STEP, ...attributes });
  }

  /**
   * @param {Point} point
   * @param {string | number} text
   * @param {Attributes} attributes
   */
  label(point, text, attributes) {
    this.add("text", { ...attributes, ...this.at(point) }, text);
  }
}

/** @param {Pen} pen */
function drawWood(pen) {
  for (const [id, colours] of Object.entries(GRADIENTS)) {
    const gradient = pen.add("radialGradient", { id, cx: 0.35, cy: 0.3, r: 0.7 });
    colours.forEach((colour, offset) => addSvg(gradient, "stop", { offset, "stop-color": colour }));
  }
  pen.add("rect", { class: "wood", width: pen.width, height: pen.height, rx: 8 });
}

/**
 * @param {Pen} pen
 * @param {Size} size
 * @param {Point[]} stars
 */
function drawGrid(pen, [cols, rows], stars) {
  const { width, height } = pen;
  let path = "";
  for (const column of COLUMNS.slice(0, cols)) {
    const { x } = pen.at(`${column}1`);
    path += `M${x} ${BORDER}V${height - BORDER}`;
    for (const y of [12, height - 12]) pen.add("text", { class: "coordinate", x, y }, column);
  }
  for (let row = 1; row <= rows; row++) {
    const { y } = pen.at(`A${row}`);
    path += `M${BORDER} ${y}H${width - BORDER}`;
    for (const x of [11, width - 11]) pen.add("text", { class: "coordinate", x, y }, row);
  }
  pen.add("path", { class: "lines", d: path });
  for (const point of stars) pen.circle(point, 2.6, { class: "star" });
}

/**
 * Returns the shade of each cost: the least is the darkest, and one move more is at most two shades lighter.
 * @param {Costs} region
 * @returns {(cost: number | undefined) => string}
 */
function shadesOf(region) {
  const costs = [...region.values()].filter((cost) => cost !== undefined);
  const [least, lightest] = [Math.min(...costs), SHADES.length - 1];
  const span = Math.max(lightest / 2, Math.max(...costs) - least);
  return (cost) => SHADES[cost === undefined ? 0 : Math.round((lightest * (cost - least)) / span)];
}

/**
 * @param {Pen} pen
 * @param {Costs} region
 */
function drawRegion(pen, region) {
  const shade = shadesOf(region);
  for (const [point, cost] of region) {
    pen.square(point, { class: "shade", fill: shade(cost), "shape-rendering": "crispEdges" });
  }
}

/**
 * @param {Pen} pen
 * @param {Costs} region
 * @param {Line} line whose points show no cost
 */
function drawCosts(pen, region, line) {
  const shade = shadesOf(region);
  const taken = new Set(line.map(([, point]) => point));
  for (const [point, cost] of region) {
    if (cost === undefined || taken.has(point)) continue;
    pen.circle(point, 9, { fill: shade(cost) });
    pen.label(point, cost, { class: "cost" });
  }
}

/**
 * @param {Pen} pen
 * @param {DrawnLink[]} links
 * @param {Stones} stones
 */
function drawLinks(pen, links, stones) {
  for (const link of links) {
    const [from, to] = link.stones.map((point) => pen.at(point));
    const d = `M${from.x} ${from.y}L${to.x} ${to.y}`;
    for (const part of ["edge", `of-${stones.get(link.stones[0])}`]) {
      pen.add("path", { class: `link ${part} ${link.holds ? "holds" : "open"}`, d });
    }
  }
}

/**
 * @param {Pen} pen
 * @param {Stones} stones
 * @param {Point[]} dead
 */
function drawStones(pen, stones, dead) {
  for (const [point, colour] of stones) {
    pen.circle(point, 14.4, { class: `stone ${colour}${dead.includes(point) ? " dead" : ""}` });
  }
}

/**
 * A square is the larger the surer its owner is. A stone gets one only if it is the opponent's.
 * @param {Pen} pen
 * @param {number[]} owners
 * @param {Size} size
 * @param {Stones} stones
 */
function drawOwners(pen, owners, size, stones) {
  pointsOf(size).forEach((point, index) => {
    const [side, owner, { x, y }] = [14 * Math.abs(owners[index] ?? 0), owners[index] > 0 ? "B" : "W", pen.at(point)];
    if (side < 4 || stones.get(point) === owner) return;
    pen.add("rect", { class: `owned by-${owner}`, x: x - side / 2, y: y - side / 2, width: side, height: side });
  });
}

/**
 * @param {Pen} pen
 * @param {Fates} fates
 */
function drawFates(pen, { vital, at_stake }) {
  drawVitalPoints(pen, vital, 12, "decisive");
  for (const { x, y } of at_stake.map((point) => pen.at(point))) {
    pen.add("path", { class: "stake", d: `M${x} ${y - 8}l7 12h-14z` });
  }
}

/**
 * @param {Pen} pen
 * @param {Point[]} points
 * @param {number} r
 * @param {"vital" | "decisive"} kind for a connection, or for the fate of stones
 */
function drawVitalPoints(pen, points, r, kind) {
  for (const { x, y } of points.map((point) => pen.at(point))) {
    pen.add("path", { class: kind, d: `M${x - r} ${y}l${r} ${-r}l${r} ${r}l${-r} ${r}z` });
  }
}

/**
 * A cross has the colour of the stones that are cut there, or one stroke of each. It is as large as its kill.
 * @param {Pen} pen
 * @param {Record<Point, Letter[]>} cuts
 * @param {Fates["kills"]} kills
 */
function drawCuttingPoints(pen, cuts, kills) {
  for (const [point, colours] of Object.entries(cuts)) {
    const { x, y } = pen.at(point);
    const r = kills[point] ? Math.min(4 + Math.sqrt(12 * kills[point]), 15) : 5;
    const [arm, kind] = [r / 2, kills[point] ? "" : " harmless"];
    pen.circle(point, r, { class: `cut${kind}` });
    pen.add("path", { class: `cross of-${colours[0]}${kind}`, d: `M${x - arm} ${y - arm}l${r} ${r}` });
    pen.add("path", { class: `cross of-${colours.at(-1)}${kind}`, d: `M${x - arm} ${y + arm}l${r} ${-r}` });
  }
}

/**
 * @param {Pen} pen
 * @param {Point | undefined} move
 * @param {Stones} stones
 * @param {Attributes} attributes
 */
function drawRing(pen, move, stones, attributes) {
  if (move && move !== "pass") pen.circle(move, stones.has(move) ? 15.5 : 11, attributes);
}

/**
 * A point that was played twice shows its later number.
 * @param {Pen} pen
 * @param {Point[]} played
 * @param {Stones} stones
 */
function drawNumbers(pen, played, stones) {
  for (const [point, number] of new Map(played.map((point, index) => [point, index + 1]))) {
    if (stones.has(point)) pen.label(point, number, { class: `number on-${stones.get(point)}` });
  }
}

/**
 * A move is left out if a stone or an earlier move is on its point.
 * @param {Pen} pen
 * @param {Line} line
 * @param {Stones} stones
 * @param {boolean} numbered
 */
function drawLine(pen, line, stones, numbered) {
  const taken = new Set(["pass", ...stones.keys()]);
  line.forEach(([colour, point], index) => {
    if (taken.has(point)) return;
    taken.add(point);
    pen.circle(point, numbered ? 12 : 7, { class: `step ${colour}` });
    if (numbered) pen.label(point, index + 1, { class: `number on-${colour}` });
  });
}

/**
 * On an empty point, a mark clears the lines and the map's signs behind it.
 * @param {Pen} pen
 * @param {Record<Point, Markup>} markup
 * @param {Stones} stones
 */
function drawMarkup(pen, markup, stones) {
  for (const [point, { kind, label }] of Object.entries(markup)) {
    const [{ x, y }, shade] = [pen.at(point), `on-${stones.get(point) ?? "W"}`];
    if (!stones.has(point)) pen.circle(point, 11, { class: "wood" });
    if (kind === "label") pen.label(point, label.slice(0, 4), { class: `markup label ${shade}` });
    else pen.add("path", { class: `markup ${kind} ${shade}`, d: `M${x} ${y}${OUTLINES[kind]}` });
  }
}

/**
 * @param {Pen} pen
 * @param {Point} point
 * @param {Stones} stones
 * @param {"last" | "named"} kind
 * @param {number} r
 */
function markStone(pen, point, stones, kind, r) {
  if (stones.has(point)) pen.circle(point, r, { class: `${kind} on-${stones.get(point)}` });
}

/**
 * The spots are clear, and take the clicks.
 * @param {Pen} pen
 * @param {Size} size
 */
function drawSpots(pen, size) {
  for (const point of pointsOf(size)) {
    pen.square(point, { class: point === pen.svg.dataset.cursor ? "spot cursor" : "spot", rx: 6, "data-point": point });
  }
}

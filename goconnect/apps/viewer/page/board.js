// The goban.
import { addSvg, diamond } from "./dom.js";

const COLUMNS = "ABCDEFGHJKLMNOPQRSTUVWXYZ";
const STEP = 30;
const BORDER = 36;
const SHADES = ["#5aa7dc", "#73b5e2", "#8cc3e8", "#a5d0ee", "#bcdcf3", "#d2e8f7"];
const GRADIENTS = { slate: ["#5c5c5c", "#0d0d0d"], shell: ["#ffffff", "#dad8d0"] };

export const nameOf = (index, cols) => COLUMNS[index % cols] + (Math.floor(index / cols) + 1);

export function stonesOf(position, cols) {
  const all = [...position.cells].map((cell, index) => [nameOf(index, cols), cell]);
  return new Map(all.filter(([, cell]) => cell !== "."));
}

// Every mark is optional:
// named, colour: stones with a ring, and the colour in which an absent one is drawn
// region: a Map from points to their costs; vital: points
// line, numbered: [colour, point] of moves that are not on the board; numbers: the points of those that are
// ties, cuts: as the server maps a position; better, wrong: a mistake's two moves
export function drawBoard(svg, { size: [cols, rows], stars }, position, marks) {
  const [width, height] = [cols, rows].map((side) => (side - 1) * STEP + 2 * BORDER);
  const at = (name) => ({
    x: BORDER + STEP * COLUMNS.indexOf(name[0]),
    y: height - BORDER - STEP * (name.slice(1) - 1),
  });
  const add = (tag, attributes, text) => addSvg(svg, tag, attributes, text);
  const circle = (name, r, more) => add("circle", { cx: at(name).x, cy: at(name).y, r, ...more });
  const square = (name, more) =>
    add("rect", { x: at(name).x - STEP / 2, y: at(name).y - STEP / 2, width: STEP, height: STEP, ...more });

  svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
  svg.replaceChildren();
  for (const [id, colours] of Object.entries(GRADIENTS)) {
    const gradient = add("radialGradient", { id, cx: 0.35, cy: 0.3, r: 0.7 });
    colours.forEach((colour, offset) => addSvg(gradient, "stop", { offset, "stop-color": colour }));
  }
  add("rect", { class: "wood", width, height, rx: 8 });

  const { region = new Map(), line = [], numbers = [], vital = [], named = [], ties = [], cuts = {} } = marks;
  const costs = [...region].filter(([, cost]) => cost !== undefined);
  const least = Math.min(...costs.map(([, cost]) => cost));
  const span = Math.max(5 / 2, ...costs.map(([, cost]) => cost - least));
  const shade = (name) => SHADES[Math.round((5 * (region.get(name) - least || 0)) / span)];
  for (const name of region.keys()) square(name, { class: "shade", fill: shade(name), "shape-rendering": "crispEdges" });

  let path = "";
  for (const letter of COLUMNS.slice(0, cols)) {
    const { x } = at(`${letter}1`);
    path += `M${x} ${BORDER}V${height - BORDER}`;
    for (const y of [12, height - 12]) add("text", { class: "coordinate", x, y }, letter);
  }
  for (let row = 1; row <= rows; row++) {
    const { y } = at(`A${row}`);
    path += `M${BORDER} ${y}H${width - BORDER}`;
    for (const x of [11, width - 11]) add("text", { class: "coordinate", x, y }, row);
  }
  add("path", { class: "lines", d: path });
  for (const name of stars) circle(name, 2.6, { class: "star" });

  const stones = stonesOf(position, cols);
  for (const name of named) if (marks.colour && !stones.has(name)) stones.set(name, marks.colour);
  for (const [name, cost] of costs) {
    if (line.some(([, point]) => point === name)) continue;
    circle(name, 9, { fill: shade(name) });
    add("text", { class: "cost", ...at(name) }, cost);
  }
  for (const { stones: [a, b], holds } of ties) {
    const d = `M${at(a).x} ${at(a).y}L${at(b).x} ${at(b).y}`;
    for (const part of ["edge", `of-${stones.get(a)}`]) add("path", { class: `tie ${part} ${holds ? "holds" : "open"}`, d });
  }
  for (const [name, colour] of stones) circle(name, 14.4, { class: `stone ${colour}` });
  for (const name of vital) add("path", { class: "vital", d: diamond(at(name).x, at(name).y, 15) });
  for (const [name, colours] of Object.entries(cuts)) {
    circle(name, 9, { class: "cut" });
    [colours[0], colours.at(-1)].forEach((colour, index) => {
      const slope = 1 - 2 * index;
      add("path", { class: `cross of-${colour}`, d: `M${at(name).x - 4} ${at(name).y - 4 * slope}l8 ${8 * slope}` });
    });
  }
  for (const kind of ["better", "wrong"]) {
    if (!marks[kind] || marks[kind] === "pass") continue;
    const ring = { class: kind, ...(kind === "wrong" && { "stroke-dasharray": "4 3" }) };
    circle(marks[kind], stones.has(marks[kind]) ? 15.5 : 11, ring);
  }
  const numbered = new Map(numbers.map((name, index) => [name, index + 1]));
  for (const [name, number] of numbered) {
    if (stones.has(name)) add("text", { class: `number on-${stones.get(name)}`, ...at(name) }, number);
  }
  const shown = new Set(["pass", ...stones.keys()]);
  line.forEach(([colour, name], index) => {
    if (shown.has(name)) return;
    shown.add(name);
    circle(name, marks.numbered ? 12 : 7, { class: `step ${colour}` });
    if (marks.numbered) add("text", { class: `number on-${colour}`, ...at(name) }, index + 1);
  });
  if (stones.has(position.point) && !numbered.has(position.point)) circle(position.point, 3.5, { class: `last on-${stones.get(position.point)}` });
  for (const name of named) if (stones.has(name)) circle(name, 8, { class: `named on-${stones.get(name)}` });
  for (let index = 0; index < cols * rows; index++) {
    square(nameOf(index, cols), { class: "spot", rx: 6, "data-point": nameOf(index, cols) });
  }
}

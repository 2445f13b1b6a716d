// The names of points, and the stones on them.
/** @import { Letter, Point, Position, Size } from "./types.js" */

/** @typedef {Map<Point, Letter>} Stones */

export const COLUMNS = "ABCDEFGHJKLMNOPQRSTUVWXYZ";

/** @type {[number, number][]} Left, right, up and down. */
export const WAYS = [[-1, 0], [1, 0], [0, 1], [0, -1]];

/** @type {(point: Point, way: [number, number]) => Point} The result may lie off the board. */
export const beside = (point, [right, up]) =>
  `${COLUMNS[COLUMNS.indexOf(point.charAt(0)) + right]}${Number(point.slice(1)) + up}`;

/**
 * Returns every point of a board, in the order of a position's cells.
 * @param {Size} size
 * @returns {Point[]}
 */
export const pointsOf = ([cols, rows]) =>
  Array.from({ length: cols * rows }, (_, index) => `${COLUMNS[index % cols]}${Math.floor(index / cols) + 1}`);

/**
 * @param {Position} position
 * @param {Size} size
 */
export function stonesOf({ cells }, size) {
  /** @type {Stones} */
  const stones = new Map();
  pointsOf(size).forEach((point, index) => {
    const cell = cells[index];
    if (cell === "B" || cell === "W") stones.set(point, cell);
  });
  return stones;
}

/**
 * Returns the colour of the first stone on these points, if there is one.
 * @param {Point[]} points
 * @param {Stones} stones
 */
export const colourOf = (points, stones) => points.map((point) => stones.get(point)).find(Boolean);

/**
 * Returns the chosen points after a click: one more, one fewer, or the first of another colour.
 * @param {Point[]} chosen
 * @param {Point} point
 * @param {Stones} stones
 */
export function toggled(chosen, point, stones) {
  const [clicked, current] = [stones.get(point), colourOf(chosen, stones)];
  const kept = clicked && current && clicked !== current ? [] : chosen.filter((each) => each !== point);
  return chosen.includes(point) ? kept : [...kept, point];
}

/**
 * Returns the chain of the stone on a point.
 * @param {Point} point
 * @param {Stones} stones
 */
export function chainAt(point, stones) {
  const chain = new Set([point]);
  for (const stone of chain) {
    const around = WAYS.map((way) => beside(stone, way));
    for (const near of around) if (stones.get(near) === stones.get(point)) chain.add(near);
  }
  return chain;
}

// Owns the user's place: the game, the move in it, and the positions that the user has made from there.
/** @import { Board, Source } from "../base/api.js" */
/** @import { Marks } from "../base/board.js" */
/** @import { Game, Position } from "../base/types.js" */
import { drawBoard } from "../base/board.js";
import { changed } from "./changes.js";
import { svgById } from "../base/dom.js";
import { currentMode } from "./modes.js";
import { source } from "./source.js";
import { stonesOf } from "../base/stones.js";

/** @type {Game | null} */
let openGame = null;
let moveNumber = 0;
/** @type {readonly Position[]} */
let ownPositions = [];
/** How many diagrams before the move's last one the user is. */
let diagramsBack = 0;
/** @type {{ origin: Source, move: number, own: readonly Position[] } | null} */
let leftSetUp = null;
/** @type {(at: Position, redraw: () => void) => Marks} */
let decorate = () => ({});
/** @type {Parameters<typeof draw>} */
let drawn = [{}];

export const hasGame = () => openGame !== null;

export function game() {
  if (!openGame) throw new Error("No game is open.");
  return openGame;
}

export const move = () => moveNumber;
export const lastMove = () => game().positions.length - 1;
/** Returns the positions that the user has made since leaving the game, the latest last. */
export const own = () => ownPositions;
/** @type {() => Position} */
export const position = () => ownPositions.at(-1) ?? inGame();
/** @type {(number?: number) => Position[]} Returns a move's diagrams; most have only one. */
export const diagrams = (number = moveNumber) => [...game().positions[number].earlier, game().positions[number]];
export const inGame = () => diagrams()[diagrams().length - 1 - diagramsBack];
/** Returns the latest set-up that the user has left behind, so that it can be brought back. */
export const lastSetUp = () => leftSetUp;

/** Returns every position from the start to the one on the board. */
export function history() {
  const all = game().positions.slice(0, moveNumber + 1).flatMap((_, number) => diagrams(number));
  return [...all.slice(0, all.length - diagramsBack), ...ownPositions];
}

export const stones = (at = position()) => stonesOf(at, game().size);
/** @type {(at?: Position) => Board} */
export const board = (at = position()) => ({ size: game().size, position: at });

/** @type {(marks: Marks, at?: Position) => void} */
export function draw(marks, at = position()) {
  drawn = [marks, at];
  drawBoard(svgById("board"), game(), at, { ...decorate(at, () => draw(...drawn)), ...marks });
}

/** @param {typeof decorate} marksFor adds marks to every board, and may draw it again when it knows more */
export function decorateWith(marksFor) {
  decorate = marksFor;
}

/** Drops the user's own positions. If they hold a set-up, they can be brought back. */
export function leaveOwn() {
  const [origin, hasSetUp] = [source(), ownPositions.some(({ colour }) => !colour)];
  if (origin && hasSetUp) leftSetUp = { origin, move: moveNumber, own: ownPositions };
  ownPositions = [];
}

export function forgetSetUp() {
  leftSetUp = null;
}

/**
 * @param {Game} next
 * @param {number} number
 */
export function enter(next, number) {
  openGame = next;
  setMove(number);
  currentMode().reset?.();
}

/**
 * Goes to the position after a move of the game, or to the nearest that there is.
 * @param {number} number
 */
export function goTo(number) {
  const [left, mode] = [position(), currentMode()];
  setMove(number);
  if (mode.follow) mode.follow(left);
  else mode.reset?.();
}

/** @param {number} number */
function setMove(number) {
  leaveOwn();
  moveNumber = Math.max(0, Math.min(number, lastMove()));
  diagramsBack = 0;
  changed();
}

/** @param {number} by a single step stops at each diagram of a move */
export function stepBy(by) {
  const [from, back] = [moveNumber, diagramsBack - by];
  const staysHere = Math.abs(by) === 1 && back >= 0 && back < diagrams().length;
  goTo(staysHere ? from : from + by);
  if (staysHere) diagramsBack = back;
  else if (by === 1 ? moveNumber > from : from + by < 0) diagramsBack = diagrams().length - 1;
}

/** @param {Position[]} positions */
export function addOwn(positions) {
  ownPositions = [...ownPositions, ...positions];
  changed();
}

/** @param {number} count how many of the user's own positions stay */
export function takeBackTo(count) {
  ownPositions = ownPositions.slice(0, count);
  changed();
}

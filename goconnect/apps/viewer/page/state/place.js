// Owns the user's place: the game, the move in it, and the positions that the user has made from there.
/** @import { Board } from "../base/api.js" */
/** @import { Marks } from "../base/board.js" */
/** @import { Game, Position } from "../base/types.js" */
import { drawBoard } from "../base/board.js";
import { changed } from "./changes.js";
import { svgById } from "../base/dom.js";
import { currentMode } from "./modes.js";
import { stonesOf } from "../base/stones.js";

/** @type {Game | null} */
let openGame = null;
let moveNumber = 0;
/** @type {readonly Position[]} */
let ownPositions = [];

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
export const position = () => ownPositions.at(-1) ?? game().positions[moveNumber];

export const stones = (at = position()) => stonesOf(at, game().size);
/** @type {(at?: Position) => Board} */
export const board = (at = position()) => ({ size: game().size, position: at });
/** @param {Marks} marks */
export const draw = (marks, at = position()) => drawBoard(svgById("board"), game(), at, marks);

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
  moveNumber = Math.max(0, Math.min(number, lastMove()));
  ownPositions = [];
  changed();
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

// The two colours, and their spellings.
/** @import { Colour, Letter, Point } from "./types.js" */

/** @type {(colour: Colour) => Colour} */
export const other = (colour) => (colour === "black" ? "white" : "black");

/** @type {(colour: Colour) => Letter} */
export const letter = (colour) => (colour === "black" ? "B" : "W");

/** @type {(colour: Colour) => string} */
export const title = (colour) => (colour === "black" ? "Black" : "White");

/**
 * Returns the moves of a line, which the sides play in turn.
 * @param {Colour} first
 * @param {Point[]} points
 * @returns {[Colour, Point][]}
 */
export const inTurn = (first, points) => points.map((point, index) => [index % 2 ? other(first) : first, point]);

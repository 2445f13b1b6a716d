// What outlasts a reload of the page, in the tab's own storage.
/** @import { Colour, Position } from "../base/types.js" */

/** @typedef {{ move: number, which: "line" | "refutation", step: number }} Step Along a line of a mistake. */

/**
 * @typedef {object} Memory
 * @property {string} start which file the server was started with
 * @property {{ name: string, bytes: string } | null} file one that the user has opened since, a character a byte
 * @property {{ number: number, branches: number[] }} game
 * @property {{ move: number, own: readonly Position[], mode: string, overview: boolean, lesson: Step | null }} place
 * @property {string} user
 * @property {Colour} colour
 * @property {boolean} mine whether only the user's mistakes are listed
 */

/**
 * @template {keyof Memory} Key
 * @param {Key} key
 * @returns {Memory[Key] | null}
 */
export function recall(key) {
  try {
    return JSON.parse(sessionStorage.getItem(key) ?? "null");
  } catch {
    return null;
  }
}

/**
 * Returns false if the browser has no room for it, or keeps nothing.
 * @template {keyof Memory} Key
 * @param {Key} key
 * @param {Memory[Key] | null} value
 */
export function remember(key, value) {
  try {
    sessionStorage.setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

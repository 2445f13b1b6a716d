// Owns where the open game came from, and who the user is among its players.
/** @import { Source } from "../base/api.js" */
/** @import { Game } from "../base/types.js" */
import { changed } from "./changes.js";
import { recall, remember } from "./memory.js";

/** @type {Source | null} */
let opened = null;

export const source = () => opened;

/** @param {Source} next */
export function setSource(next) {
  opened = next;
}

/**
 * Returns the name that the user has chosen if it is in this file, or else the server's guess.
 * @param {Game} game
 */
export const user = ({ people }) => people.names.find((name) => isSame(name, recall("user"))) ?? people.user;

/**
 * A file of many games may show who the user is, which a single game that is opened later cannot.
 * @param {Game} game
 */
export function learnUser({ people }) {
  if (people.user && !recall("user")) remember("user", people.user);
}

/** @param {string} name */
export function setUser(name) {
  remember("user", name);
  changed();
}

/** @type {(name: string, other?: string | null) => boolean} */
export const isSame = (name, other) => name.toLowerCase() === other?.toLowerCase();

// Owns the review of the open game, which arrives some time after the game.
/** @import { Source } from "../base/api.js" */
/** @import { Review } from "../base/types.js" */
import * as api from "../base/api.js";
import { messageOf } from "./changes.js";
import * as place from "./place.js";

/** @type {Readonly<Review> | null} */
let review = null;

/** Returns the review, or null while it is awaited. One that failed is empty, and says why in `no_advice`. */
export const currentReview = () => review;

/**
 * Forgets the last review, and asks for that of the open game. Returns whether it came while that was still open.
 * @param {Source} source
 */
export async function fetchReview(source) {
  const game = place.game();
  review = null;
  if (!place.lastMove()) return false;
  const answer = await api.review(source).catch(failed);
  if (place.game() !== game) return false;
  review = answer;
  return true;
}

/** @type {(error: unknown) => Review} */
const failed = (error) => ({ advice: [], lead: null, key_moments: [], no_advice: messageOf(error), warnings: [] });

// Keeping the page in step with its state: a change redraws it, and makes the answers that are awaited stale.
import { byId } from "../base/dom.js";

let changes = 0;
let isDue = false;
let redraw = () => {};

/** @param {() => void} show draws the whole page */
export function redrawWith(show) {
  redraw = show;
}

/** A module calls this when it has changed its state. Changes that are made together share one redraw. */
export function changed() {
  changes++;
  if (isDue) return;
  isDue = true;
  queueMicrotask(() => {
    isDue = false;
    redraw();
  });
}

/** @param {() => void} use is called once the changes so far are on the page */
export const afterRedraw = (use) => queueMicrotask(use);

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/**
 * Shows an error until the next redraw.
 * @param {unknown} error
 */
export function report(error) {
  byId("error").hidden = false;
  byId("error").textContent = messageOf(error);
}

export function clearError() {
  byId("error").hidden = true;
  byId("error").textContent = "";
}

/**
 * Waits for an answer, and passes it on only if nothing has changed meanwhile.
 * @template Answer
 * @param {Promise<Answer>} pending
 * @param {(answer: Answer) => void} use
 * @param {(error: unknown) => void} fail
 */
export async function whenAnswered(pending, use, fail = report) {
  const asked = changes;
  try {
    const answer = await pending;
    if (asked === changes) use(answer);
  } catch (error) {
    if (asked === changes) fail(error);
  }
}

// What the page shows, and the helpers that every mode shares.
import { about } from "./api.js";
import { drawBoard } from "./board.js";
import { stonesOf } from "./stones.js";
import { byId } from "./dom.js";

export const state = {
  source: null, // the file, the game in it and the variation
  game: null,
  review: null,
  move: 0,
  own: [], // the positions that the user has made since leaving the game, the latest last
  mode: "study",
  chosen: [], // the stones that are marked
  lesson: null, // the mistake that is shown, and the place in one of its lines
  fight: null,
};

export const other = (colour) => (colour === "black" ? "white" : "black");
export const letter = (colour) => colour[0].toUpperCase();
export const title = (colour) => letter(colour) + colour.slice(1);

export const position = () => state.own.at(-1) ?? state.game.positions[state.move];
export const stones = () => stonesOf(position(), state.game.size);
export const colourOf = (names, board = stones()) => names.map((name) => board.get(name)).find(Boolean);
export const ask = (route, fields, at = position()) => about(route, state.game.size, at, fields);
export const draw = (marks, at = position()) => drawBoard(byId("board"), state.game, at, marks);

export function report(error) {
  byId("error").hidden = !error;
  byId("error").textContent = error?.message ?? "";
}

let changes = 0;

// Changes the state and redraws the page.
export function update(fields = {}) {
  Object.assign(state, fields);
  changes++;
  document.dispatchEvent(new Event("update"));
}

// Waits for an answer, and passes it on only if nothing has changed meanwhile.
export async function whenAnswered(pending, use, fail = report) {
  const asked = changes;
  try {
    const answer = await pending;
    if (asked === changes) use(answer);
  } catch (error) {
    if (asked === changes) fail(error);
  }
}

export function goTo(move, fields = {}) {
  const within = Math.max(0, Math.min(move, state.game.positions.length - 1));
  const colour = colourOf(state.chosen);
  const board = stonesOf(state.game.positions[within], state.game.size);
  const own = colour ?? colourOf(state.chosen, board);
  const chosen = state.mode === "paper" ? state.chosen.filter((name) => (board.get(name) ?? own) === own) : [];
  update({ move: within, own: [], lesson: null, fight: null, chosen, ...fields });
}

// Returns the chosen stones after a click: one more, one fewer, or the first of another colour.
export function toggled(chosen, name) {
  const [clicked, current] = [colourOf([name]), colourOf(chosen)];
  const kept = clicked && current && clicked !== current ? [] : chosen.filter((each) => each !== name);
  return chosen.includes(name) ? kept : [...kept, name];
}

// Returns the positions after these moves, which the sides play in turn.
export async function played(first, points, from = position()) {
  const moves = points.map((point, index) => [index % 2 ? other(first) : first, point]);
  return (await ask("line", { moves }, from)).positions;
}

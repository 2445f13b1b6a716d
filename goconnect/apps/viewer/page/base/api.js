// Calls to the local server. A failure becomes an Error with the server's one line.
/** @import { Colour, Connection, Game, LinkMap, LinkReading, Point } from "./types.js" */
/** @import { Position, Region, Review, Size, Standing } from "./types.js" */
import { stonesOf } from "./stones.js";

/**
 * @typedef {object} Source One line of one game of a file.
 * @property {Blob} file
 * @property {number} number of the game in the file, from 0
 * @property {number[]} branches the one taken at each fork, from 1
 */

/** @typedef {{ size: Size, position: Position }} Board What a question is about. */

const PAGE = Math.random(); // tells this page from others, so that the server can drop the reviews it has left

/**
 * @param {string} path
 * @param {Blob | string} body
 */
async function post(path, body) {
  const response = await fetch(path, { method: "POST", body }).catch(() => {
    throw new Error("The viewer's server does not answer.");
  });
  if (!response.ok) throw new Error((await response.json()).error);
  return response;
}

/**
 * @param {string} route
 * @param {Source} source
 */
const upload = (route, { file, number, branches }, more = "") =>
  post(`/api/${route}?game=${number}${branches.map((branch) => `&branch=${branch}`).join("")}${more}`, file);

/**
 * @template Answer
 * @param {string} route
 * @param {Board} board
 * @param {object} fields
 * @returns {Promise<Answer>}
 */
async function ask(route, { size, position }, fields = {}) {
  const [boardXSize, boardYSize] = size;
  const initialStones = [...stonesOf(position, size)].map(([point, colour]) => [colour, point]);
  const request = { boardXSize, boardYSize, initialStones, ko: position.ko, ...fields };
  return (await post(`/api/${route}`, JSON.stringify(request))).json();
}

/** Returns the file that the server was started with, or an empty one. */
export const startingFile = async () => (await fetch("/api/start")).blob();

/** @type {(source: Source) => Promise<Game>} */
export const game = async (source) => (await upload("game", source)).json();

/** @type {(source: Source) => Promise<Review>} */
export const review = async (source) => (await upload("review", source, `&page=${PAGE}`)).json();

/** @param {Source} source */
export async function annotate(source) {
  const name = source.file instanceof File ? source.file.name : "";
  const response = await upload("annotate", source, `&name=${encodeURIComponent(name)}`);
  return new File([await response.blob()], decodeURIComponent(response.headers.get("File-Name") ?? ""));
}

/** @type {(board: Board) => Promise<LinkMap>} */
export const map = (board) => ask("map", board);

/**
 * Returns the position after each move.
 * @param {Board} board
 * @param {[Colour, Point][]} moves
 */
export async function play(board, moves) {
  /** @type {{ positions: Position[] }} */
  const { positions } = await ask("line", board, { moves });
  return positions;
}

/**
 * @param {Board} board
 * @param {{ stones: Point[], owner: Colour, user: Colour, to_play: Colour, promised?: boolean }} fight
 * @returns {Promise<Standing>}
 */
export const spar = (board, fight) => ask("spar", board, fight);

/** @type {(board: Board, question: { stones: Point[], k: number | null, add: number | null }) => Promise<Region>} */
export const where = (board, question) => ask("ask", board, { question: "where", ...question });

/** @type {(board: Board, question: { stones: Point[], captures: boolean }) => Promise<Connection>} */
export const connect = (board, question) => ask("ask", board, { question: "connect", ...question });

/** @type {(board: Board, stones: Point[]) => Promise<LinkReading>} */
export const read = (board, stones) => ask("ask", board, { question: "read", stones });

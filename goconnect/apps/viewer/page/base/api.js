// Calls to the local server. A failure becomes an Error with the server's one line.
/** @import { Challenge, Colour, Connection, Count, Game, LinkMap, LinkReading, Mistake, NextProblem, Point } from "./types.js" */
/** @import { Position, Region, Review, Size, Standing, Task } from "./types.js" */
import { stonesOf } from "./stones.js";

/**
 * @typedef {object} Source One line of one game of a file.
 * @property {File} file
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

/** @param {Response} response */
const fileOf = async (response) =>
  new File([await response.blob()], decodeURIComponent(response.headers.get("File-Name") ?? ""));

/**
 * Returns what the server was started with. The file may be empty.
 * @returns {Promise<Source>}
 */
export async function start() {
  const response = await fetch("/api/start");
  return { file: await fileOf(response), number: 0, branches: JSON.parse(response.headers.get("Variation") ?? "[]") };
}

/** @type {(source: Source) => Promise<Game>} */
export const game = async (source) => (await upload("game", source)).json();

/** @type {(source: Source) => Promise<Review>} */
export const review = async (source) => (await upload("review", source, `&page=${PAGE}`)).json();

/** @param {Source} source */
export const annotate = async (source) =>
  fileOf(await upload("annotate", source, `&name=${encodeURIComponent(source.file.name)}`));

/**
 * Returns the positions as an SGF file, which is named after the game's.
 * @param {string} name
 * @param {Game} game
 * @param {Position[]} positions
 */
export async function save(name, { size: [boardXSize, boardYSize], header }, positions) {
  const request = JSON.stringify({ boardXSize, boardYSize, header, positions });
  return fileOf(await post(`/api/save?name=${encodeURIComponent(name)}`, request));
}

/** @type {(source: Source, player: string, last: string) => Promise<NextProblem>} */
export const nextProblem = async (source, player, last) =>
  (await upload("drill", source, `&${new URLSearchParams({ player, last })}`)).json();

/** @type {(source: Source, player: string) => Promise<NextProblem>} */
export const drillCount = async (source, player) =>
  (await upload("drill", source, `&${new URLSearchParams({ player, count: "" })}`)).json();

/** @type {(key: string, solved: boolean) => Promise<unknown>} */
export const drilled = (key, solved) => post("/api/drilled", JSON.stringify({ key, solved }));

/** @type {(board: Board, mistake: Mistake) => Promise<Challenge>} */
export const challenge = (board, mistake) => ask("challenge", board, { mistake });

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

/** @typedef {Task & { promised?: boolean, tries?: number }} Bout The server's `sparred` explains these. */

/**
 * Returns how the fight stands, after the reader's reply if it is his turn.
 * @type {(board: Board, bout: Bout, toPlay: Colour) => Promise<Standing>}
 */
export const standing = (board, bout, toPlay) => ask("spar", board, { ...bout, to_play: toPlay });

/** @type {(board: Board, question: { stones: Point[], k: number | null, add: number | null }) => Promise<Region>} */
export const where = (board, question) => ask("ask", board, { question: "where", ...question });

/** @type {(board: Board, question: { stones: Point[], captures: boolean }) => Promise<Connection>} */
export const connect = (board, question) => ask("ask", board, { question: "connect", ...question });

/** @type {(board: Board, question: "estimate" | "score", terms: object) => Promise<Count>} */
export const count = (board, question, terms) =>
  ask("ask", board, { question, to_play: board.position.to_play, ...terms });

/** @type {(board: Board, stones: Point[]) => Promise<LinkReading>} */
export const read = (board, stones) => ask("ask", board, { question: "read", stones });

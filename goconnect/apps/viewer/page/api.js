// Calls to the local server. A failure becomes an Error with the server's one line.
import { stonesOf } from "./stones.js";

const PAGE = Math.random(); // tells this page from others, so that the server can drop the reviews it has left

async function post(path, body) {
  const response = await fetch(path, { method: "POST", body }).catch(() => {
    throw new Error("The viewer's server does not answer.");
  });
  if (!response.ok) throw new Error((await response.json()).error);
  return response;
}

// A source is { file, number, branches }: one line of one game of a file.
const upload = (route, { file, number, branches }, more = "") =>
  post(`/api/${route}?game=${number}${branches.map((branch) => `&branch=${branch}`).join("")}${more}`, file);

export const startingFile = async () => (await fetch("/api/start")).blob();
export const readGame = async (source) => (await upload("game", source)).json();
export const review = async (source) => (await upload("review", source, `&page=${PAGE}`)).json();

export async function annotate(source) {
  const response = await upload("annotate", source, `&name=${encodeURIComponent(source.file.name ?? "")}`);
  return new File([await response.blob()], decodeURIComponent(response.headers.get("File-Name")));
}

// Asks about a position; the route is "ask", "map", "line" or "spar".
export async function about(route, [boardXSize, boardYSize], position, fields = {}) {
  const initialStones = [...stonesOf(position, [boardXSize, boardYSize])].map(([name, colour]) => [colour, name]);
  const request = { boardXSize, boardYSize, initialStones, ko: position.ko, ...fields };
  return (await post(`/api/${route}`, JSON.stringify(request))).json();
}

// The groups and cutting points of the position, on the board and as a list.
import { addHtml, byId } from "./dom.js";
import { ask, draw, other, position, state, title, update, whenAnswered } from "./state.js";

const maps = new WeakMap();
let queue = Promise.resolve();

// One request runs at a time, and a position that the user has already left is not asked for.
function mapOf(at) {
  const pending = queue.then(async () => {
    if (!maps.has(at) && at === position()) maps.set(at, await ask("map", {}, at));
    return maps.get(at);
  });
  queue = pending.catch(() => {});
  return pending;
}

export function showMap(marks = {}) {
  const at = position();
  const show = (map) => {
    draw({ ...marks, links: map.ties, cuts: map.cuts });
    list(map);
  };
  if (maps.has(at)) return show(maps.get(at));
  draw(marks);
  byId("map").setAttribute("aria-busy", true);
  whenAnswered(mapOf(at), show, (error) => list({ summary: error.message, ties: [], links: [] }));
}

function list({ summary, ties, links }) {
  const drawn = new Set(ties.filter((tie) => !tie.holds).map((tie) => tie.stones.join()));
  byId("map").setAttribute("aria-busy", false);
  byId("summary").textContent = summary;
  byId("links").replaceChildren();
  for (const { colour, stones, shape, verdict } of links) {
    if (verdict !== "unsettled" || !drawn.has(stones.join())) continue;
    const row = addHtml(byId("links"), "li");
    addHtml(row, "span", {}, `${title(colour)} ${stones.join(" to ")}${shape ? `, ${shape}` : ""}`);
    for (const [name, user] of [["Connect", colour], ["Cut", other(colour)]]) {
      addHtml(row, "button", { title: `Try it as ${title(user)}` }, name).onclick = () =>
        startFight(stones, colour, user, { promised: true });
    }
  }
}

// A fight is `promised` if a reading has said that the user can win it, perhaps with a `better` move.
export function startFight(stones, owner, user, claims = {}) {
  update({ mode: "fight", lesson: null, chosen: stones, fight: { owner, user, start: state.own.length, ...claims } });
}

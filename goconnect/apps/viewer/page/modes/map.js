// The groups and cutting points of the position, on the board and as a list. Owns the maps that have been read.
/** @import { Marks } from "../base/board.js" */
/** @import { Colour, Link, LinkMap, Position } from "../base/types.js" */
import * as api from "../base/api.js";
import { messageOf, whenAnswered } from "../state/changes.js";
import { other, title } from "../base/colours.js";
import { addHtml, byId } from "../base/dom.js";
import * as place from "../state/place.js";

/** @typedef {(link: Link, user: Colour) => void} TryLink What a button beside a link does. */

/** @type {WeakMap<Position, LinkMap>} */
const maps = new WeakMap();
/** @type {Promise<unknown>} */
let queue = Promise.resolve();

/**
 * One request runs at a time, and a position that the user has already left is not asked for.
 * @param {Position} at
 */
function readMap(at) {
  const pending = queue.then(async () => {
    if (!maps.has(at) && at === place.position()) maps.set(at, await api.map(place.board(at)));
  });
  queue = pending.catch(() => {});
  return pending;
}

/**
 * Draws the board at once, and again when its map has been read.
 * @param {Marks} marks
 * @param {TryLink} tryLink
 */
export function showMap(marks, tryLink) {
  const map = maps.get(place.position());
  place.draw({ ...marks, links: map?.ties, cuts: map?.cuts, fates: map?.fates });
  if (map) return showList(map.summary, map.fights, tryLink);
  byId("map").setAttribute("aria-busy", "true");
  whenAnswered(
    readMap(place.position()),
    () => showMap(marks, tryLink),
    (error) => showList(messageOf(error), [], tryLink),
  );
}

/**
 * @param {string} summary
 * @param {Link[]} links
 * @param {TryLink} tryLink
 */
function showList(summary, links, tryLink) {
  byId("map").setAttribute("aria-busy", "false");
  byId("summary").textContent = summary;
  byId("links").replaceChildren();
  for (const link of links) {
    const { colour, stones, shape, at_stake: doomed } = link;
    const row = addHtml(byId("links"), "li");
    const name = addHtml(row, "span", {}, `${title(colour)} ${stones.join(" to ")}${shape ? `, ${shape}` : ""}`);
    const points = Math.round(link.worth ?? 0);
    const effects = [
      doomed.length && `kills ${doomed.length} stone${doomed.length > 1 ? "s" : ""}`,
      points > 1 && `is worth about ${points} points`,
    ].filter(Boolean);
    if (effects.length) addHtml(name, "b", {}, `${link.cut} ${effects.join(" and ")}`);
    for (const user of [colour, other(colour)]) {
      const button = addHtml(row, "button", { title: `Try it as ${title(user)}` }, user === colour ? "Connect" : "Cut");
      button.onclick = () => tryLink(link, user);
    }
  }
}

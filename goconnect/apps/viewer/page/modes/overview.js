// What a game opens with, in place of the board, and whose mistakes are listed. Owns whether it is shown.
/** @import { Colour } from "../base/types.js" */
import { changed } from "../state/changes.js";
import { title } from "../base/colours.js";
import { addHtml, byId, inputById, selectById } from "../base/dom.js";
import { recall, remember } from "../state/memory.js";
import * as place from "../state/place.js";
import { currentReview } from "../state/review.js";
import { isSame, setUser, user } from "../state/source.js";

/** @type {Colour[]} */
const COLOURS = ["black", "white"];
let isShown = false;

export const isOverview = () => isShown;

/** @param {boolean} shown */
export function setOverview(shown) {
  isShown = shown;
  byId("overview").hidden = !shown;
  document.body.classList.toggle("overview", shown);
  changed();
}

/** If both players have the user's name, it is the colour that was chosen last. */
function usersColour() {
  const named = COLOURS.filter((colour) => isSame(place.game().players[colour], user(place.game())));
  return named.find((colour) => colour === recall("colour")) ?? named.at(0);
}

const isMineOnly = () => Boolean(usersColour()) && (recall("mine") ?? true);

/** Returns the mistakes that pass the filter, in the order of the game. */
export const listedMistakes = () =>
  (currentReview()?.advice ?? []).filter(({ colour }) => !isMineOnly() || colour === usersColour());

export function showFilterAndTotals() {
  const { players } = place.game();
  const [me, review] = [selectById("me"), currentReview()];
  me.replaceChildren();
  byId("totals").replaceChildren();
  for (const colour of COLOURS) {
    const name = players[colour] === title(colour) ? title(colour) : `${players[colour]} (${title(colour)})`;
    addHtml(me, "option", { value: colour }, name);
    const own = review?.advice.filter((mistake) => mistake.colour === colour) ?? [];
    const points = Math.round(own.reduce((sum, { loss }) => sum + loss, 0));
    const found = own.length ? `${own.length} mistake${own.length > 1 ? "s" : ""}, about ${points} points` : "none found";
    if (review?.lead) addHtml(byId("totals"), "li", {}, `${name}: ${found}.`);
  }
  me.value = usersColour() ?? "black";
  inputById("mine").checked = isMineOnly();
  byId("outlook").textContent = review ? (review.lead ? "" : (review.no_advice ?? "")) : "Reviewing the game\u2026";
}

/** @param {boolean} only */
function filter(only) {
  const colour = selectById("me").value === "white" ? "white" : "black";
  remember("mine", only);
  remember("colour", colour);
  setUser(place.game().players[colour]);
}

byId("mine").onchange = () => filter(inputById("mine").checked);
byId("me").onchange = () => filter(true);

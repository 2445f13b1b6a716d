// The mode "Try it": the user fights over a link or some stones, and the reader resists. Owns the fight.
/** @import { TryLink } from "./map.js" */
/** @import { Mode } from "../state/modes.js" */
/** @import { Point, Position, Standing, Task } from "../base/types.js" */
import * as api from "../base/api.js";
import { changed, whenAnswered } from "../state/changes.js";
import { other } from "../base/colours.js";
import { buttonById, byId } from "../base/dom.js";
import { showMap } from "./map.js";
import { switchTo } from "../state/modes.js";
import * as place from "../state/place.js";
import { chainAt, colourOf, toggled } from "../base/stones.js";

/**
 * @typedef {object} Offer
 * @property {Task} task
 * @property {boolean} [promised] whether a reading has said that the user can win
 * @property {Point} [better] with which move, if it is a problem, whose solution the reader has played out
 */

/**
 * @typedef {object} Progress
 * @property {number} start how many of the user's own positions came before the fight
 * @property {WeakMap<Position, Standing>} standings wherever the user is to move, or the fight is over
 */

/** @typedef {Offer & Progress} Fight */

/** @type {Fight | null} */
let fight = null;
/** @type {Point[]} The stones that are marked while there is no fight. */
let chosen = [];

/** @param {Offer} offer */
export function startFight(offer) {
  switchTo(fightMode);
  fight = { ...offer, start: place.own().length, standings: new WeakMap() };
}

/** @type {TryLink} */
export const tryLink = ({ stones, colour }, user) =>
  startFight({ task: { goal: "link", stones, owner: colour, user }, promised: true });

/** @param {boolean} connects */
function tryChosen(connects) {
  const owner = colourOf(chosen, place.stones()) === "B" ? "black" : "white";
  startFight({ task: { goal: "link", stones: chosen, owner, user: connects ? owner : other(owner) } });
}

function reset() {
  fight = null;
  chosen = [];
  changed();
}

function startAgain() {
  if (fight) place.takeBackTo(fight.start);
}

/** @param {Fight} fight */
const standingOf = (fight) => fight.standings.get(place.position());

/** @param {Fight} fight */
const awaitsReply = ({ task, start }) => place.own().length > start && place.position().colour === task.user;

/** @param {Fight} fight */
function askReader(fight) {
  const { task, start, better, promised, standings } = fight;
  const tries = better && awaitsReply(fight) ? (place.own().length - start + 1) / 2 : undefined;
  const toPlay = awaitsReply(fight) ? other(task.user) : task.user;
  whenAnswered(api.standing(place.board(), { ...task, promised, tries }, toPlay), (standing) => {
    place.addOwn(standing.reply ? [standing.reply] : []);
    standings.set(place.position(), standing);
  });
}

/**
 * The stone is on the board at once, and the redraw asks for the reader's reply.
 * @param {Point} point
 */
function play(point) {
  const now = fight;
  if (!now || awaitsReply(now) || standingOf(now)?.over) return;
  const promised = point === standingOf(now)?.best || (place.own().length === now.start && point === now.better);
  whenAnswered(api.play(place.board(), [[now.task.user, point]]), (positions) => {
    now.promised = promised;
    place.addOwn(positions);
  });
}

/**
 * Undoes the user's move and the reply to it. With no move to undo, it ends the fight.
 * @param {Fight} fight
 */
function takeBack({ task, start }) {
  const latest = place.own().findLastIndex((position) => position.colour === task.user);
  if (latest >= start) place.takeBackTo(latest);
  else reset();
}

/** @param {Point} point */
function choose(point) {
  if (!place.stones().has(point)) return;
  chosen = toggled(chosen, point, place.stones()).slice(-2);
  changed();
}

/**
 * @param {string} text
 * @param {Standing["outcome"]} [outcome]
 */
function showStatus(text, outcome) {
  byId("status").textContent = text;
  byId("status").dataset.outcome = outcome ?? "";
}

function showChoice() {
  const isOneChain = chosen.length === 2 && chainAt(chosen[0], place.stones()).has(chosen[1]);
  const isPair = chosen.length === 2 && !isOneChain;
  const hint = isOneChain ? "These two are one chain." : "Click two stones of one colour, or choose a link below.";
  for (const id of ["as-owner", "as-cutter"]) buttonById(id).disabled = !isPair;
  showStatus(isPair ? "Choose your side." : hint);
  showMap({ named: chosen }, tryLink);
}

/** @param {Fight} fight */
function showFight(fight) {
  const standing = standingOf(fight);
  place.draw({ named: fight.task.stones });
  buttonById("pass").disabled = Boolean(standing?.over);
  buttonById("again").disabled = place.own().length === fight.start;
  showStatus(standing?.text ?? "Reading\u2026", standing?.outcome);
  byId("turn").textContent = "";
  if (!standing) askReader(fight);
}

/** @type {Mode} */
export const fightMode = {
  name: "fight",
  show() {
    for (const id of ["as-owner", "as-cutter", "map"]) byId(id).hidden = Boolean(fight);
    for (const id of ["pass", "again", "other-fight"]) byId(id).hidden = !fight;
    if (fight) showFight(fight);
    else showChoice();
  },
  click: (point) => (fight ? play(point) : choose(point)),
  step(by) {
    if (!fight) return false;
    if (by < 0) takeBack(fight);
    return true;
  },
  key(key) {
    if (key !== "Escape" || !(fight || chosen.length)) return false;
    startAgain();
    reset();
    return true;
  },
  reset,
};

byId("as-owner").onclick = () => tryChosen(true);
byId("as-cutter").onclick = () => tryChosen(false);
byId("pass").onclick = () => play("pass");
byId("again").onclick = startAgain;
byId("other-fight").onclick = reset;

// "Try it": the user plays a cut or a connection, and the reader resists.
import { byId } from "./dom.js";
import { showMap, startFight } from "./map.js";
import { ask, colourOf, draw, other, played, position, state, stones, toggled, update, whenAnswered } from "./state.js";

function spar(toPlay, promised, at) {
  const { owner, user } = state.fight;
  return ask("spar", { stones: state.chosen, owner, user, to_play: toPlay, promised }, at);
}

function tell({ outcome = "", text }) {
  byId("status").textContent = text;
  byId("status").dataset.outcome = outcome;
}

// Each position in which the user is to move, or the fight is over, remembers how it stands.
const standing = () => (state.own.length > state.fight.start ? position().standing : state.fight.standing);

async function exchange(point) {
  const { user, start, better } = state.fight;
  const advised = point === standing()?.best || (state.own.length === start && point === better);
  const [mine] = await played(user, [point]);
  const answer = await spar(other(user), advised, mine);
  const positions = answer.reply ? [mine, answer.reply] : [mine];
  positions.at(-1).standing = answer;
  return positions;
}

function play(point) {
  if (standing()?.over) return;
  whenAnswered(exchange(point), (positions) => update({ own: [...state.own, ...positions] }));
}

function choose(connects) {
  const owner = colourOf(state.chosen) === "B" ? "black" : "white";
  startFight(state.chosen, owner, connects ? owner : other(owner));
}

export const fight = {
  show() {
    const { fight: current, chosen } = state;
    for (const id of ["as-owner", "as-cutter"]) {
      Object.assign(byId(id), { hidden: Boolean(current), disabled: chosen.length !== 2 });
    }
    for (const id of ["pass", "again", "other-fight"]) byId(id).hidden = !current;
    byId("map").hidden = Boolean(current);
    if (!current) {
      tell({ text: chosen.length === 2 ? "Choose your side." : "Click two stones of one colour, or choose a link below." });
      return showMap({ named: chosen });
    }
    draw({ named: chosen });
    byId("pass").disabled = Boolean(standing()?.over);
    byId("again").disabled = state.own.length === current.start;
    tell(standing() ?? { text: "Reading\u2026" });
    if (standing()) return;
    whenAnswered(spar(current.user, current.promised), (answer) => update({ fight: { ...current, standing: answer } }));
  },
  click(point) {
    if (state.fight) play(point);
    else if (stones().has(point)) update({ chosen: toggled(state.chosen, point).slice(-2) });
  },
  // Taking back undoes the user's move and the reply to it.
  step(by) {
    const { fight: current, own } = state;
    if (!current || by > 0) return Boolean(current);
    const mine = own.findLastIndex((each) => each.colour === current.user);
    if (mine >= current.start) update({ own: own.slice(0, mine) });
    else update({ fight: null, chosen: [] });
    return true;
  },
  key(name) {
    const applies = name === "Escape" && state.chosen.length > 0;
    if (applies) update({ own: state.own.slice(0, state.fight?.start), fight: null, chosen: [] });
    return applies;
  },
};

byId("as-owner").onclick = () => choose(true);
byId("as-cutter").onclick = () => choose(false);
byId("pass").onclick = () => play("pass");
byId("again").onclick = () => update({ own: state.own.slice(0, state.fight.start) });
byId("other-fight").onclick = () => update({ fight: null, chosen: [] });

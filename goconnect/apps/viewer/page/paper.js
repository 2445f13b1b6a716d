// The paper's questions: where can stones go, so that all still connect?
import { byId } from "./dom.js";
import { ask, colourOf, draw, letter, state, toggled, update, whenAnswered } from "./state.js";

const settings = { question: 0, k: null, captures: false };
let readings = [];

// Question n names n - 1 stones, the latest ones; question 0 names them all.
function namedStones() {
  const { question } = settings;
  return question ? state.chosen.slice(Math.max(0, state.chosen.length - question + 1)) : state.chosen;
}

async function answerQuestion() {
  const { question, k, captures } = settings;
  const stones = namedStones();
  const missing = (question ? question - 1 : 1) - stones.length;
  if (missing > 0) {
    const some = question ? `${missing} more ${missing > 1 ? "stones" : "stone"}` : "stones";
    return { region: `Click ${some} of one colour, or empty points.` };
  }
  const [region, connection] = await Promise.all([
    ask("ask", { question: "where", stones, k, add: question ? null : 1 }),
    stones.length > 1 && ask("ask", { question: "connect", stones, captures }),
  ]);
  const least = region.smallest_k ?? 0;
  return {
    region: region.summary + (region.optimal ? "" : " A larger region may exist."),
    connection: connection.summary,
    slider: { value: region.k, min: Math.min(least, region.k), max: Math.max(least + 20, region.k) },
    marks: {
      region: new Map(region.points.map((point) => [point, region.costs?.[point]])),
      line: connection.line?.map((point) => [letter(connection.colour), point]),
      numbered: captures,
      vital: connection.vital,
    },
  };
}

// Returns one view for each side that may play first, the more telling one first.
async function readLink() {
  const link = await ask("ask", { question: "read", stones: namedStones() });
  const both = link.verdict === "cut" ? [link.connecting, link.cutting] : [link.cutting, link.connecting];
  return both.map((reading) => {
    const sides = reading.to_play === "black" ? "BW" : "WB";
    const moves = reading.line.length ? ` Main line: ${reading.line.join(" ")}.` : "";
    return {
      reading: link.summary,
      region: reading.summary + moves,
      marks: { numbered: true, line: reading.line.map((point, index) => [sides[index % 2], point]) },
    };
  });
}

function showView(view) {
  const named = namedStones();
  draw({ ...view.marks, named, colour: colourOf(named) ?? "B" });
  for (const part of ["region", "connection", "reading"]) byId(part).textContent = view[part] ?? "";
  const { min = 0, max = 40, value } = view.slider ?? {};
  Object.assign(byId("k"), { min, max, value: value ?? 0, disabled: !view.slider });
  byId("k-value").textContent = value ?? "\u2013";
  byId("read").disabled = named.length !== 2;
  byId("clear").disabled = !state.chosen.length;
  byId("other-line").hidden = !view.reading;
}

let slow;

function showAnswer(pending) {
  clearTimeout(slow);
  const timer = (slow = setTimeout(() => state.mode === "paper" && showView({ region: "Working\u2026" }), 300));
  whenAnswered(pending.finally(() => clearTimeout(timer)), showView, (error) => showView({ region: error.message }));
}

function change(fields, chosen = state.chosen) {
  Object.assign(settings, { k: null }, fields);
  update({ chosen });
}

export const paper = {
  show: () => showAnswer(answerQuestion()),
  click: (point) => change({}, toggled(namedStones(), point)),
  // With several stones the least k changes from move to move, so a chosen k is let go.
  step() {
    if (settings.question !== 1 && settings.question !== 2) settings.k = null;
    return false;
  },
  key: (name) => name === "Escape" && state.chosen.length > 0 && (change({}, []), true),
};

byId("questions").onchange = ({ target }) => change({ question: Number(target.value) });
byId("k").oninput = ({ target }) => change({ k: Number(target.value) });
byId("captures").onchange = ({ target }) => change({ captures: target.checked, k: settings.k });
byId("clear").onclick = () => change({}, []);
byId("read").onclick = () => showAnswer(readLink().then((views) => (readings = views)[0]));
byId("other-line").onclick = () => showView(readings.reverse()[0]);

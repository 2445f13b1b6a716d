// The mode for studying a game: its mistakes with their lines, and playing on freely.
import { drawChart } from "./chart.js";
import { addHtml, byId, check } from "./dom.js";
import { showMap, startFight } from "./map.js";
import { draw, goTo, other, played, position, state, title, update, whenAnswered } from "./state.js";

const FAULTS = {
  "left open": "Cutting point left open",
  missed: "Cut missed",
  fails: "Cut that does not work",
  needless: "Needless connection",
};
const JUDGES = {
  estimate: "Points and better moves are a small model's estimates.",
  katago: "Points and better moves are KataGo's estimates.",
};

const pointsOf = (mistake, which) => (which === "line" ? mistake.line : [mistake.played, ...mistake.refutation]);

function showMistake(mistake, which = "line") {
  if (!mistake) return;
  const before = state.game.positions[mistake.move - 1];
  const points = pointsOf(mistake, which);
  whenAnswered(played(mistake.colour, points, before), (positions) => {
    goTo(mistake.move - 1, { lesson: { mistake, which, points, positions: [before, ...positions], step: 1 } });
    byId("board").scrollIntoView({ block: "nearest" });
  });
}

function showLesson({ mistake, which, points, positions, step }) {
  const marks = { named: mistake.stones, played: points.slice(0, step), better: mistake.better, wrong: mistake.played };
  draw(marks, positions[step]);
  check("lines", which);
  byId("map").hidden = true;
  byId("lesson-text").textContent = mistake.comment;
  byId("line-step").textContent = `${step}/${points.length}`;
  byId("line-back").disabled = step === 0;
  byId("line-on").disabled = step === points.length;
}

function addChoice(list, current, parts, choose) {
  const button = addHtml(addHtml(list, "li"), "button", { "aria-current": current });
  for (const [tag, text, attributes] of parts) addHtml(button, tag, attributes, text);
  button.onclick = choose;
}

function showReview() {
  const { game, review, lesson, move } = state;
  const { mistakes = [], key_moments: moments = [] } = review ?? {};
  const none = review?.error ?? review?.no_advice ?? "No mistake at a cut or connection stands out.";
  byId("review").hidden = game.positions.length < 2;
  byId("key-moments").hidden = !moments.length;
  byId("progress").textContent = review ? "" : game.katago ? "KataGo is judging\u2026" : "reading\u2026";
  byId("judge").textContent = mistakes.length ? JUDGES[mistakes[0].judge] : review ? none : "";
  drawChart(byId("chart"), mistakes, game.positions.length - 1, move, goTo, showMistake);
  const scrolled = ["mistakes", "moments"].map((id) => [byId(id), byId(id).scrollTop]);
  for (const [list] of scrolled) list.replaceChildren();
  for (const mistake of mistakes.toSorted((one, another) => another.loss - one.loss)) {
    const parts = [
      ["i", "", { class: `disc ${mistake.colour}`, title: title(mistake.colour) }],
      ["b", mistake.move],
      ["span", `${FAULTS[mistake.fault]}, ${mistake.stones.join(" and ")}`],
      ["em", `about ${Math.round(mistake.loss)} points`],
    ];
    addChoice(byId("mistakes"), lesson?.mistake === mistake, parts, () => showMistake(mistake));
  }
  for (const moment of moments) {
    const parts = [["b", moment.move], ["span", moment.comment]];
    addChoice(byId("moments"), moment.move === move, parts, () => goTo(moment.move, { chosen: moment.stones }));
  }
  for (const [list, top] of scrolled) list.scrollTop = top;
}

function toPlay() {
  const { game, move, own } = state;
  return own.length ? other(position().colour ?? "white") : (game.positions[move + 1]?.colour ?? game.to_play);
}

function tryLesson() {
  const { stones, colour, kind, better } = state.lesson.mistake;
  startFight(stones, kind === "connect" ? colour : other(colour), colour, { promised: true, better });
}

export const study = {
  showReview,
  tryLesson,
  show() {
    showReview();
    byId("lesson").hidden = !state.lesson;
    if (state.lesson) showLesson(state.lesson);
    else showMap({ named: state.chosen });
  },
  // A click during a line plays on from the place that is shown.
  click(point) {
    const { lesson } = state;
    const own = lesson ? lesson.positions.slice(1, lesson.step + 1) : state.own;
    const colour = lesson && own.length ? other(own.at(-1).colour) : toPlay();
    whenAnswered(played(colour, [point], own.at(-1)), (after) =>
      update({ own: [...own, ...after], lesson: null, chosen: [] }),
    );
  },
  step(by) {
    const { lesson } = state;
    if (lesson) update({ lesson: { ...lesson, step: Math.max(0, Math.min(lesson.step + by, lesson.points.length)) } });
    return Boolean(lesson);
  },
  key(key) {
    const name = key.toLowerCase();
    const mistakes = state.review?.mistakes ?? [];
    const now = state.lesson?.mistake.move ?? state.move + 0.5;
    if (name === "n") showMistake(mistakes.find((mistake) => mistake.move > now));
    if (name === "p") showMistake(mistakes.findLast((mistake) => mistake.move < now));
    return name === "n" || name === "p";
  },
};

byId("lines").onchange = ({ target }) => showMistake(state.lesson.mistake, target.value);
byId("line-back").onclick = () => study.step(-1);
byId("line-on").onclick = () => study.step(1);
byId("try-mistake").onclick = tryLesson;

// From what is chosen on the page to requests, and from their answers to marks and sentences.
import { ask } from "./api.js";
import { stonesOf } from "./board.js";

const letter = (colour) => colour[0].toUpperCase();

function request({ game, move }, fields) {
  const position = game.positions[move];
  const initialStones = [...stonesOf(position, game.size[0])].map(([name, colour]) => [colour, name]);
  return ask({ boardXSize: game.size[0], boardYSize: game.size[1], initialStones, ko: position.ko, ...fields });
}

// Question n names n - 1 stones, the latest ones; question 0 names them all.
export function namedStones({ question, chosen }) {
  return question ? chosen.slice(Math.max(0, chosen.length - question + 1)) : chosen;
}

export async function answerQuestion(state) {
  const stones = namedStones(state);
  const missing = (state.question ? state.question - 1 : 1) - stones.length;
  if (missing > 0) {
    const some = state.question ? `${missing} more ${missing > 1 ? "stones" : "stone"}` : "stones";
    return { marks: {}, region: `Click ${some} of one colour, or empty points.` };
  }
  const [region, connection] = await Promise.all([
    request(state, { question: "where", stones, k: state.k, add: state.question ? null : 1 }),
    stones.length > 1 && request(state, { question: "connect", stones, captures: state.captures }),
  ]);
  const least = region.smallest_k ?? 0;
  return {
    region: region.summary + (region.optimal ? "" : " A larger region may exist."),
    connection: connection.summary,
    slider: { value: region.k, min: Math.min(least, region.k), max: Math.max(least + 20, region.k) },
    marks: {
      region: new Set(region.points),
      costs: region.costs ?? {},
      line: connection.line?.map((point) => [letter(connection.colour), point]),
      numbered: state.captures,
      vital: connection.vital,
    },
  };
}

// Returns one view for each side that may play first, the more telling one first.
export async function readLink(state) {
  const link = await request(state, { question: "read", stones: namedStones(state) });
  const readings = link.verdict === "cut" ? [link.connecting, link.cutting] : [link.cutting, link.connecting];
  return readings.map((reading) => {
    const sides = reading.to_play === "black" ? "BW" : "WB";
    const moves = reading.line.length ? ` Main line: ${reading.line.join(" ")}.` : "";
    return {
      reading: link.summary,
      region: reading.summary + moves,
      marks: { numbered: true, line: reading.line.map((point, index) => [sides[index % 2], point]) },
    };
  });
}

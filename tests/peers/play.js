// Drives a GTP engine through a game with Sabaki's client, and prints what happened as JSON.
// Usage: node play.js MOVES COMMAND...; MOVES is a list such as "E5 C3 pass", or "" for genmove.
const { Controller } = require("@sabaki/gtp");

async function main(listed, path, ...options) {
  const engine = new Controller(path, options);
  engine.start();
  let id = 0;
  const send = async (name, ...args) => {
    const response = await engine.sendCommand({ id: ++id, name, args });
    if (response.error || response.id !== id) throw new Error(`${name}: ${response.content}`);
    return response.content;
  };
  await send("boardsize", 9);
  await send("clear_board");
  await send("komi", 6.5);
  const given = listed.split(" ").filter(Boolean);
  const moves = [];
  while (!/^(pass pass|.*resign)$/i.test(moves.slice(-2).join(" "))) {
    const [colour, move] = ["bw"[moves.length % 2], given.shift()];
    moves.push(move ? (await send("play", colour, move), move) : await send("genmove", colour));
  }
  console.log(JSON.stringify({ moves, board: await send("showboard") }));
  await engine.stop();
}

main(...process.argv.slice(2)).catch((error) => {
  console.error(error);
  process.exit(1);
});

// Sends commands with Sabaki's client, and prints their answers as JSON. Each command is sent as
// soon as the one before has been answered or has streamed some analysis, as Sabaki itself does.
// Usage: node steps.js 'COMMAND;COMMAND' PROGRAM...
const { Command, Controller } = require("@sabaki/gtp");

async function main(steps, path, ...options) {
  const engine = new Controller(path, options);
  engine.start();
  const answers = [];
  for (const step of steps.split(";")) {
    await new Promise((next) => {
      const streamed = ({ line }) => line.startsWith("info ") && next();
      answers.push(engine.sendCommand(Command.fromString(step), streamed).finally(next));
    });
  }
  const responses = await Promise.all(answers);
  const failed = responses.find((response) => response.error);
  if (failed) throw new Error(failed.content);
  console.log(JSON.stringify(responses.map((response) => response.content)));
  await engine.stop();
}

main(...process.argv.slice(2)).catch((error) => {
  console.error(error);
  process.exit(1);
});

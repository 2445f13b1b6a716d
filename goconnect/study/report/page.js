// Gives each figure two buttons that step through its line. Without this script, a figure shows the whole line.
"use strict";

/**
 * @param {HTMLElement} figure
 * @param {number} step how many moves are on the board; one more than all shows the whole line, as in a book
 */
function showStep(figure, step) {
  const moves = Number(figure.dataset.moves);
  figure.dataset.step = String(step);
  figure.classList.toggle("stepping", step <= moves);
  for (const stone of figure.querySelectorAll("g[data-from]")) {
    const [from, until] = ["data-from", "data-until"].map((name) => Number(stone.getAttribute(name)));
    stone.classList.toggle("off", step < from || step >= until);
  }
  for (const output of figure.querySelectorAll("output")) output.value = step > moves ? "all" : `${step}/${moves}`;
}

/** @param {HTMLElement} figure */
function addButtons(figure) {
  const steps = Number(figure.dataset.moves) + 2;
  const [back, output, on] = ["button", "output", "button"].map((tag) => document.createElement(tag));
  /** @type {(by: number) => void} */
  const step = (by) => showStep(figure, (Number(figure.dataset.step ?? -1) + by + steps) % steps);
  Object.assign(back, { textContent: "\u2039", ariaLabel: "Previous move", onclick: () => step(-1) });
  Object.assign(on, { textContent: "\u203a", ariaLabel: "Next move", onclick: () => step(1) });
  output.textContent = "all";
  const controls = document.createElement("nav");
  controls.append(back, output, on);
  figure.querySelector("b")?.after(controls);
}

for (const figure of document.querySelectorAll("figure")) if (figure.dataset.moves) addButtons(figure);

// Building elements. Text is only ever set as text, so nothing in a game record becomes markup.

export const byId = (id) => document.getElementById(id);

function fill(element, parent, attributes, text) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return parent.appendChild(element);
}

export const addHtml = (parent, tag, attributes = {}, text = "") =>
  fill(document.createElement(tag), parent, attributes, text);

export const addSvg = (parent, tag, attributes = {}, text = "") =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), parent, attributes, text);

export const check = (group, value) => (byId(group).querySelector(`[value=${value}]`).checked = true);

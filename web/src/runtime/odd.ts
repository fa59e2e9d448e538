// Values that show on a page only where a sum or a date has gone wrong.

/** Those in the text, as a message names them; `undefined` if it has none. */
export function oddValues(text: string): string | undefined {
  return [...new Set(text.match(/(?<![A-Za-z])NaN|Invalid Date/g))].join(" and ") || undefined;
}

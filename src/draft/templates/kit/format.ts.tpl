// A draft, made by rule.

/** An ISO date as `Mar 17`. */
export function formatDay(date: string): string {
  return new Intl.DateTimeFormat("en", { day: "numeric", month: "short", timeZone: "UTC" }).format(new Date(date));
}

export function isToday(date: string): boolean {
  return date.slice(0, 10) === new Date().toISOString().slice(0, 10);
}

export function formatNumber(value: number): string {
  return new Intl.NumberFormat("en").format(value);
}

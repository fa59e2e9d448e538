// Draft sample data: the statuses, dates and amounts are placeholders.

export interface Sample {
  title: string;
  status: "Active" | "Planned" | "Done";
  /** An ISO date. */
  updated: string;
  amount: number;
}

export const records: Sample[] = [
  { title: "Return reminders", status: "Active", updated: "2026-03-17", amount: 26 },
  { title: "New tools nearby", status: "Planned", updated: "2026-03-15", amount: 90 },
  { title: "Show my house number", status: "Done", updated: "2026-03-13", amount: 405 },
  { title: "Settings 104", status: "Active", updated: "2026-03-11", amount: 394 },
  { title: "Settings 105", status: "Planned", updated: "2026-03-09", amount: 235 },
  { title: "Settings 106", status: "Done", updated: "2026-03-07", amount: 382 },
  { title: "Settings 107", status: "Active", updated: "2026-03-05", amount: 327 },
  { title: "Settings 108", status: "Planned", updated: "2026-03-03", amount: 480 },
];

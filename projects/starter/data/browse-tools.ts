// Draft sample data: the statuses, dates and amounts are placeholders.

export interface Sample {
  title: string;
  status: "Active" | "Planned" | "Done";
  /** An ISO date. */
  updated: string;
  amount: number;
}

export const records: Sample[] = [
  { title: "Cordless drill", status: "Active", updated: "2026-03-17", amount: 407 },
  { title: "Extension ladder", status: "Planned", updated: "2026-03-15", amount: 330 },
  { title: "Pressure washer", status: "Done", updated: "2026-03-13", amount: 243 },
  { title: "Hedge trimmer", status: "Active", updated: "2026-03-11", amount: 188 },
  { title: "Tile cutter", status: "Planned", updated: "2026-03-09", amount: 400 },
  { title: "Browse tools 106", status: "Done", updated: "2026-03-07", amount: 158 },
  { title: "Browse tools 107", status: "Active", updated: "2026-03-05", amount: 264 },
  { title: "Browse tools 108", status: "Planned", updated: "2026-03-03", amount: 100 },
];

// Draft sample data: the statuses, dates and amounts are placeholders.

export interface Sample {
  title: string;
  status: "Active" | "Planned" | "Done";
  /** An ISO date. */
  updated: string;
  amount: number;
}

export const records: Sample[] = [
  { title: "Ask first", status: "Active", updated: "2026-03-17", amount: 294 },
  { title: "Bring it back as you found it", status: "Planned", updated: "2026-03-15", amount: 128 },
  { title: "Own up", status: "Done", updated: "2026-03-13", amount: 319 },
  { title: "Like a well-kept workshop: green", status: "Active", updated: "2026-03-11", amount: 166 },
  { title: "How it works 105", status: "Planned", updated: "2026-03-09", amount: 128 },
  { title: "How it works 106", status: "Done", updated: "2026-03-07", amount: 189 },
  { title: "How it works 107", status: "Active", updated: "2026-03-05", amount: 370 },
  { title: "How it works 108", status: "Planned", updated: "2026-03-03", amount: 36 },
];

// Draft sample data: the statuses, dates and amounts are placeholders.

export interface Sample {
  title: string;
  status: "Active" | "Planned" | "Done";
  /** An ISO date. */
  updated: string;
  amount: number;
}

export const records: Sample[] = [
  { title: "Say what it is", status: "Active", updated: "2026-03-17", amount: 411 },
  { title: "Say when it is free", status: "Planned", updated: "2026-03-15", amount: 324 },
  { title: "Add a tool 103", status: "Done", updated: "2026-03-13", amount: 389 },
  { title: "Add a tool 104", status: "Active", updated: "2026-03-11", amount: 46 },
  { title: "Add a tool 105", status: "Planned", updated: "2026-03-09", amount: 343 },
  { title: "Add a tool 106", status: "Done", updated: "2026-03-07", amount: 147 },
  { title: "Add a tool 107", status: "Active", updated: "2026-03-05", amount: 73 },
  { title: "Add a tool 108", status: "Planned", updated: "2026-03-03", amount: 300 },
];

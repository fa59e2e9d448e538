// Draft sample data: the statuses, dates and amounts are placeholders.

export interface Sample {
  title: string;
  status: "Active" | "Planned" | "Done";
  /** An ISO date. */
  updated: string;
  amount: number;
}

export const records: Sample[] = [
  { title: "Loans this month", status: "Active", updated: "2026-03-17", amount: 304 },
  { title: "Days on loan", status: "Planned", updated: "2026-03-15", amount: 193 },
  { title: "Pounds saved", status: "Done", updated: "2026-03-13", amount: 112 },
  { title: "Borrowing overview 104", status: "Active", updated: "2026-03-11", amount: 404 },
  { title: "Borrowing overview 105", status: "Planned", updated: "2026-03-09", amount: 441 },
  { title: "Borrowing overview 106", status: "Done", updated: "2026-03-07", amount: 426 },
  { title: "Borrowing overview 107", status: "Active", updated: "2026-03-05", amount: 185 },
  { title: "Borrowing overview 108", status: "Planned", updated: "2026-03-03", amount: 409 },
];

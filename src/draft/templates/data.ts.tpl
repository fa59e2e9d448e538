// Draft sample data: the statuses, dates and amounts are placeholders.

export interface Sample {
  title: string;
  status: "Active" | "Planned" | "Done";
  /** An ISO date. */
  updated: string;
  amount: number;
}

export const records: Sample[] = [
[% for record in records %]
  { title: [[ record.title | js ]], status: [[ record.status | js ]], updated: [[ record.updated | js ]], amount: [[ record.amount ]] },
[% endfor %]
];

/** A draft: an entry with a status, a date and an amount. */
export interface [[ entity | pascal ]] {
  id: string;
  title: string;
  detail: string;
  status: "Active" | "Planned" | "Done";
  /** An ISO date. */
  updated: string;
  amount: number;
}

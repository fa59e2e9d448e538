// Draft samples: the statuses, dates and amounts are placeholders.

import type { [[ entity | pascal ]] } from "@/data/[[ entity ]]";

export const samples: [[ entity | pascal ]][] = [
[% for record in records %]
  { id: [[ record.id | js ]], title: [[ record.title | js ]], detail: [[ record.detail | js ]], status: [[ record.status | js ]], updated: [[ record.updated | js ]], amount: [[ record.amount ]] },
[% endfor %]
];

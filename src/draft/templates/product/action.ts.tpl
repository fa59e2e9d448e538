import type { [[ entity | pascal ]] as Entry } from "@/data/[[ entity ]]";
import { change, newId } from "@/store";

/** A draft: changes the entry with this `id`, or adds one at the top if there is none. Returns its id. */
export function [[ function ]](fields: Partial<Entry>): string {
  const id = fields.id ?? newId([[ entity | js ]]);
  const updated = fields.updated || new Date().toISOString().slice(0, 10);
  change((data) => {
    const entries = data[ [[- entity | js -]] ];
    const entry = entries.find((each) => each.id === id);
    if (entry) Object.assign(entry, fields, { updated });
    else entries.unshift({ title: "", detail: "", status: "Planned", amount: 0, ...fields, id, updated });
  });
  return id;
}

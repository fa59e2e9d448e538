// Every record of the product, kept across screens and reloads. Made from ia/sitemap.json and data/.
//
// Pages read with `useAll` and `useRecord`, and only the functions in data/actions/ call `change`.
// To put a real API behind the product, fill the store from it here, and call it from the actions.

import { freeze, produce } from "immer";
import { useMemo } from "react";
import { create } from "zustand";
import { persist } from "zustand/middleware";
[% for entity in entities %]
import type { [[ entity.id | pascal ]] as Record[[ loop.index ]] } from "@/data/[[ entity.id ]]";
[% endfor %]
[% for entity in entities %]
[% if entity.has_samples %]
import { samples as samples[[ loop.index ]] } from "@/data/samples/[[ entity.id ]]";
[% endif %]
[% endfor %]

export interface Data {
[% for entity in entities %]
  [[ entity.id | js ]]: Record[[ loop.index ]][];
[% endfor %]
}

export type Entity = keyof Data;

/** What the product starts from. It is frozen, so a record can be changed only through `change`. */
export const samples: Data = freeze<Data>({
[% for entity in entities %]
  [[ entity.id | js ]]: [[ ("samples" ~ loop.index) if entity.has_samples else "[]" ]],
[% endfor %]
}, true);

// What was stored from other samples or other types is dropped.
const useData = create<Data>()(persist(() => samples, { name: [[ name | js ]], version: [[ version ]], migrate: () => samples }));

/** Every record of an entity, in a list that is the caller's to sort. */
export function useAll<E extends Entity>(entity: E): Data[E] {
  const records: readonly unknown[] = useData((data) => data[entity]);
  return useMemo(() => [...records] as Data[E], [records]);
}

/** The record with this id, or `undefined` if there is none. With no id, it is the first. */
export function useRecord<E extends Entity>(entity: E, id?: string): Data[E][number] | undefined {
  return useData((data) => (data[entity] as { id: string }[]).find((record) => id === undefined || record.id === id)) as Data[E][number] | undefined;
}

/** The records as they are now, for actions. */
export function read(): Data {
  return useData.getState();
}

/** Changes the records: alter `data` in place. */
export function change(recipe: (data: Data) => unknown): void {
  const next = produce(read(), (draft) => void recipe(draft as Data));
  if (next !== read()) useData.setState(next, true);
}

/** An id that no record of the entity has. */
export function newId(entity: Entity): string {
  const records: { id: string }[] = read()[entity];
  const numbers = records.map(({ id }) => Number(/\d{1,9}$/.exec(id)?.[0] ?? 0));
  return `${entity}-${Math.max(records.length, ...numbers) + 1}`;
}

/** Forgets all that the user has done. */
export function reset(): void {
  useData.setState(samples, true);
}

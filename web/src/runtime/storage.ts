// Web storage held in memory. A sandboxed page has no origin, and the real thing would throw.

export type Stored = Record<string, string>;

function inMemory(start: Stored, onChange: (stored: Stored) => void): Storage {
  const items = new Map(Object.entries(start));
  const changing = (change: () => unknown): void => {
    change();
    onChange(Object.fromEntries(items));
  };
  return {
    get length() {
      return items.size;
    },
    key: (index) => [...items.keys()][index] ?? null,
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, item) => changing(() => items.set(key, String(item))),
    removeItem: (key) => changing(() => items.delete(key)),
    clear: () => changing(() => items.clear()),
  };
}

/** `localStorage` starts with `start`, and tells `onChange` all that it holds whenever that changes. */
export function resetStorage(start: Stored = {}, onChange: (stored: Stored) => void = () => {}): void {
  Object.defineProperty(globalThis, "localStorage", { value: inMemory(start, onChange), configurable: true });
  Object.defineProperty(globalThis, "sessionStorage", { value: inMemory({}, () => {}), configurable: true });
}

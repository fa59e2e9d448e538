// The same date and the same random numbers on every run, so that results can be cached and compared.

const NOW = Date.UTC(2026, 2, 17, 9, 41);

export function freezeDate(): void {
  globalThis.Date = new Proxy(Date, {
    construct: (real, given, target) => Reflect.construct(real, given.length > 0 ? given : [NOW], target),
    get: (real, key) => (key === "now" ? () => NOW : Reflect.get(real, key)),
  });
}

export function seedRandom(): void {
  let state = 1;
  Math.random = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

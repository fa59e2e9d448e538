// Brings a page to rest: its timers run on a virtual clock for a fixed while and then never again.

const VIRTUAL_MS = 1500;
const FRAME_MS = 100;
const MOST_CALLS = 60;

interface Timer {
  due: number;
  every: number | undefined;
  run: (time: number) => void;
}

const real = { setTimeout, setInterval, clearTimeout, clearInterval, requestAnimationFrame, cancelAnimationFrame };

/** Lets the tasks that React and promises have queued run. */
export function turn(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve();
    port2.postMessage(null);
  });
}

export async function withVirtualClock(mount: () => void, flush: (work: () => void) => void): Promise<void> {
  const timers = new Map<number, Timer>();
  // Far from the ids of real timers, which a page may later try to clear.
  let serial = 1e9;
  let now = 0;
  const add = (run: Timer["run"], delay: number, every?: number): number => {
    timers.set(++serial, { due: now + delay, every, run });
    return serial;
  };
  const clear = (id: number): void => void timers.delete(id);
  Object.assign(globalThis, {
    setTimeout: (run: (...given: unknown[]) => void, delay = 0, ...given: unknown[]) => add(() => run(...given), delay),
    setInterval: (run: () => void, delay = 0) => add(() => run(), delay, Math.max(delay, FRAME_MS)),
    requestAnimationFrame: (run: Timer["run"]) => add(run, FRAME_MS),
    clearTimeout: clear,
    clearInterval: clear,
    cancelAnimationFrame: clear,
  });
  performance.now = () => now;
  try {
    mount();
    for (let calls = 0; calls < MOST_CALLS; calls++) {
      await turn();
      await turn();
      const [next] = [...timers].sort(([, a], [, b]) => a.due - b.due);
      if (!next || next[1].due > VIRTUAL_MS) break;
      const [id, timer] = next;
      now = timer.due;
      if (timer.every === undefined) timers.delete(id);
      else timer.due += timer.every;
      try {
        flush(() => timer.run(now));
      } catch (error) {
        reportError(error);
      }
    }
  } finally {
    Object.assign(globalThis, real);
    Reflect.deleteProperty(performance, "now");
  }
}

export function restAnimations(): void {
  for (const animation of document.getAnimations()) {
    if (animation.effect?.getComputedTiming().endTime === Infinity) animation.cancel();
    else animation.finish();
  }
  for (const svg of document.querySelectorAll("svg")) {
    svg.pauseAnimations();
    svg.setCurrentTime(VIRTUAL_MS / 1000);
  }
}

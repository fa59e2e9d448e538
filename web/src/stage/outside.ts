// What a page does beyond itself: downloads, the clipboard, other windows. None of it happens here, but each is counted,
// since a control that does one of them is not dead.

export let outings = 0;

/** Stands in for a function that would reach outside, and answers as a willing user would. */
const counted = <T>(result: T) => (): T => {
  outings++;
  return result;
};

export function keepIndoors(): void {
  const done = Promise.resolve();
  Object.assign(globalThis, { alert: counted(undefined), confirm: counted(true), prompt: counted(null), open: counted(null), print: counted(undefined) });
  Object.defineProperty(navigator, "clipboard", { value: { writeText: counted(done), write: counted(done) } });
  Object.defineProperty(navigator, "share", { value: counted(done) });
  Object.assign(Element.prototype, { requestFullscreen: counted(done) });
  Object.assign(HTMLInputElement.prototype, { showPicker: counted(undefined) });
  // A link that is made only to be clicked is in no document, so its click reaches no listener.
  const { click } = HTMLElement.prototype;
  HTMLElement.prototype.click = function (this: HTMLElement): void {
    if (this.matches("a[download], input[type=file]")) outings++;
    else click.call(this);
  };
  addEventListener("click", (event) => {
    const leaving = event.target instanceof Element && event.target.closest("a[href]:not([href^='#']), input[type=file]");
    if (!leaving || event.defaultPrevented) return;
    event.preventDefault();
    outings++;
  });
  // The browser's own complaint about a field.
  addEventListener("invalid", counted(undefined), true);
  addEventListener("submit", (event) => event.preventDefault());
}

// What a user does to a control, as the events that a browser would send.

import { surfaceOf } from "../runtime/phrase";

export function isTextField(element: Element): element is HTMLInputElement | HTMLTextAreaElement {
  return element.matches("textarea, input:not([type=checkbox], [type=radio], [type=button], [type=submit], [type=reset], [type=file], [type=image])");
}

function middleOf(element: Element): { clientX: number; clientY: number } {
  const box = [...element.getClientRects()].find(({ width, height }) => width * height > 0) ?? element.getBoundingClientRect();
  return { clientX: box.x + box.width / 2, clientY: box.y + box.height / 2 };
}

/** Scrolls the control into the window. Returns what lies over it wherever it is scrolled to, if anything does. */
export function reach(control: Element): Element | undefined {
  const surface = surfaceOf(control);
  let cover: Element | undefined;
  for (const block of ["nearest", "center", "end", "start"] as const) {
    surface.scrollIntoView({ block, inline: "nearest" });
    const { clientX, clientY } = middleOf(surface);
    cover = document.elementFromPoint(clientX, clientY) ?? document.body;
    if (surface.contains(cover) || cover.closest("label")?.control === control) return undefined;
  }
  return cover;
}

export function click(control: Element): void {
  const surface = surfaceOf(control);
  const how = { ...middleOf(surface), bubbles: true, cancelable: true, composed: true, view: window, detail: 1, pointerId: 1, pointerType: "mouse", isPrimary: true };
  const isPlain = surface.dispatchEvent(new PointerEvent("pointerdown", { ...how, buttons: 1 }));
  if (isPlain && surface.dispatchEvent(new MouseEvent("mousedown", { ...how, buttons: 1 }))) (control as HTMLElement).focus?.({ preventScroll: true });
  surface.dispatchEvent(new PointerEvent("pointerup", how));
  if (isPlain) surface.dispatchEvent(new MouseEvent("mouseup", how));
  surface.dispatchEvent(new PointerEvent("click", how));
}

/** React notices a new value only if it is set past React's own setter. */
export function fill(field: HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement, value: string): void {
  field.focus({ preventScroll: true });
  Object.getOwnPropertyDescriptor(Object.getPrototypeOf(field), "value")?.set?.call(field, value);
  for (const type of ["input", "change"]) field.dispatchEvent(new Event(type, { bubbles: true }));
}

export function pressKey(control: Element, key: string): void {
  (control as HTMLElement).focus?.({ preventScroll: true });
  const how = { key, code: key, bubbles: true, cancelable: true };
  const isPlain = control.dispatchEvent(new KeyboardEvent("keydown", how));
  if (isPlain && key === "Enter" && control instanceof HTMLInputElement) control.form?.requestSubmit();
  else if (isPlain && key === "Enter" && control.matches("button, a, summary")) (control as HTMLElement).click();
  else if (isPlain && key === "Escape") document.querySelector<HTMLDialogElement>("dialog:modal")?.close();
  control.dispatchEvent(new KeyboardEvent("keyup", how));
}

const SAMPLE_VALUES: Record<string, string> = {
  email: "name@example.com", url: "https://example.com", tel: "5550100", color: "#336699",
  date: "2026-03-24", time: "10:30", "datetime-local": "2026-03-24T10:30", month: "2026-04", week: "2026-W13",
};

/** Works a control in whatever way it is meant to be worked. */
export function operate(control: Element): void {
  if (control instanceof HTMLSelectElement) {
    fill(control, [...control.options].findLast((option) => !option.selected && !option.disabled)?.value ?? control.value);
  } else if (control instanceof HTMLInputElement && control.matches("[type=number], [type=range]")) {
    const [value, step] = [Number(control.value), Number(control.step) || 1];
    const most = control.max === "" ? (control.type === "range" ? 100 : Infinity) : Number(control.max);
    fill(control, String(value + step <= most ? Math.max(value + step, Number(control.min)) : value - step));
  } else if (isTextField(control)) {
    const usual = SAMPLE_VALUES[control.type] ?? (/numeric|decimal/.test(control.inputMode) ? "12" : "Sample 12");
    fill(control, usual === control.value ? usual.replace(/\d(?=\D*$)|^n/, "5") : usual);
  } else if (control.matches("[role=slider], [role=spinbutton]")) {
    pressKey(control, control.getAttribute("aria-valuenow") === control.getAttribute("aria-valuemax") ? "ArrowDown" : "ArrowUp");
  } else {
    click(control);
  }
}

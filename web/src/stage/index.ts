// What runs in a warm Chromium tab: it shows one view at a time, at rest, and measures it.

import { freezeDate } from "../runtime/determinism";
import type { Bundle } from "../runtime/modules";
import { startRouter } from "../runtime/router";
import { resetStorage } from "../runtime/storage";
import { accessibility } from "./accessibility";
import { restAnimations } from "./clock";
import { brokenPictures, oddText } from "./content";
import { controls } from "./controls";
import { elementMap, links, tokens, type Placed } from "./fidelity";
import { againstFrames } from "./figma";
import { finding, isVisible, type Finding } from "./finding";
import { blank, overflow, text } from "./geometry";
import { journey } from "./journey";
import { keepIndoors } from "./outside";
import { clear, container, faults, load, renderer, rest, setFonts, settled, subject, watchForFaults, type Subject } from "./tab";

const TALLEST = 6000;
const CONTROLS = "button:enabled, a[href], input:enabled, select:enabled, textarea:enabled, summary, [tabindex='0']";
/** The view of a page whose address names a record that does not exist. */
const UNKNOWN = "States.unknown-id";

let usualText = "";
let shownView = "";

const ownScreen = (): string => (subject.is_page ? (subject.entry.split("/")[1] ?? "") : "");

/** With what has been put beside it, as an open dialog is. */
const shown = (): Element => (document.body.childElementCount > 1 ? document.body : container);

function ignoresUnknownId(): Finding[] {
  if (shownView !== UNKNOWN || container.innerText !== usualText) return [];
  const message = "an address with an unknown id shows the same as one with none";
  return [{ ...finding("links", "error", null, message, "show the record that `useParams` names, and say so where there is no such record"), sources: [`${subject.entry}:1`] }];
}

const stage = {
  setFonts,
  controls,
  journey,

  load(next: Subject, bundle: Bundle, startReact: () => void): void {
    load(next, bundle, startReact);
    resetStorage();
    startRouter("/");
  },

  views: (): string[] => [...new Set([...(renderer?.views() ?? ["default"]), ...(ownScreen() in subject.records ? [UNKNOWN] : [])])],

  async show(view: string, mode: string): Promise<void> {
    clear(mode);
    resetStorage();
    const isUnknown = view === UNKNOWN && ownScreen() in subject.records;
    startRouter(`/${ownScreen()}${isUnknown ? "/no-such-record" : ""}`);
    if (renderer) {
      await settled(() => renderer?.mount(isUnknown ? "default" : view, container));
    } else {
      container.innerHTML = subject.html ?? "";
      await rest();
    }
    shownView = view;
    if (view === "default") usualText = container.innerText;
  },

  async measure(map: Placed[], mode: string): Promise<Finding[]> {
    const found = faults.splice(0);
    const root = shown();
    if (!renderer || (found.length > 0 && container.childElementCount === 0)) return found;
    if (mode !== "light") return [...found, ...(await accessibility(root, subject.pairs, ["color-contrast"]))];
    const variables = [...new Set(subject.css.match(/--[\w-]+(?=:)/g))];
    found.push(...blank(root), ...overflow(root), ...text(root), ...links(root, subject.screens, subject.is_page), ...ignoresUnknownId());
    found.push(...brokenPictures(root), ...oddText(root));
    if (subject.frames) found.push(...(shownView === "default" ? againstFrames(root, subject.frames, subject.tolerances) : []));
    else found.push(...elementMap(root, map, subject.tags, subject.tolerances), ...tokens(root, variables, subject.tolerances));
    return [...found, ...(await accessibility(root, subject.pairs)), ...faults.splice(0)];
  },

  /** Readies the page for a full-length shot, and returns its height. */
  frame(): number {
    restAnimations();
    const isFloating = (element: Element): boolean => getComputedStyle(element).position === "fixed";
    const floating = [...document.body.querySelectorAll<HTMLElement>(":not([data-radix-focus-guard])")].filter(isFloating);
    const whole = subject.is_page || floating.length > 0 ? document.documentElement.scrollHeight : container.scrollHeight;
    const height = Math.min(Math.max(Math.ceil(whole), 48), TALLEST);
    // A bar fixed or stuck to the bottom of the window would otherwise lie across the middle of the picture.
    for (const element of floating.filter((each) => each.getBoundingClientRect().top > innerHeight / 2)) {
      element.style.setProperty("transform", `translateY(${height - innerHeight}px)`);
    }
    for (const element of container.querySelectorAll<HTMLElement>("*")) {
      const { position, bottom } = getComputedStyle(element);
      if (position === "sticky" && bottom !== "auto") element.style.setProperty("bottom", "auto");
    }
    restAnimations();
    return height;
  },

  /** The middle of the first control in the window, which is focused if asked. */
  control(focus: boolean): [number, number] | null {
    const isShown = (element: Element): boolean => isVisible(element) && element.getBoundingClientRect().bottom < innerHeight;
    const control = [...container.querySelectorAll<HTMLElement>(CONTROLS)].find(isShown);
    if (!control) return null;
    if (focus) control.focus({ preventScroll: true, focusVisible: true } as FocusOptions);
    const { x, y, width, height } = control.getBoundingClientRect();
    return [x + width / 2, y + height / 2];
  },

  rest,
};

const policy = "default-src 'none'; style-src 'unsafe-inline'; img-src data: blob:; font-src data:; form-action 'none'";
document.head.append(Object.assign(document.createElement("meta"), { httpEquiv: "Content-Security-Policy", content: policy }));
watchForFaults();
keepIndoors();
freezeDate();
Object.assign(globalThis, { stage });

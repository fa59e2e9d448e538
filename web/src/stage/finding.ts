// What the stage reports, and the few ways of looking at elements that its checks share.

export interface Finding {
  check: string;
  severity: "error" | "warning";
  message: string;
  hint: string;
  /** `file:line` of the element, innermost first, through to the page. */
  sources: string[];
  stack: string;
}

export function finding(check: string, severity: Finding["severity"], at: Element | null, message: string, hint: string): Finding {
  const sources: string[] = [];
  for (let element = at; element; element = element.parentElement) {
    const source = element.getAttribute("data-src");
    if (source) sources.push(source);
  }
  return { check, severity, message, hint, sources, stack: "" };
}

export function describe(element: Element): string {
  const text = (element.textContent ?? "").trim().replace(/\s+/g, " ");
  return text ? `<${element.localName}> "${text.length > 36 ? `${text.slice(0, 36)}…` : text}"` : `<${element.localName}>`;
}

export function isVisible(element: Element): boolean {
  const { width, height } = element.getBoundingClientRect();
  return width > 1 && height > 1 && element.checkVisibility({ opacityProperty: true, visibilityProperty: true });
}

export function visibleElements(root: Element): Element[] {
  return [...root.querySelectorAll("*")].filter(isVisible);
}

export function ownText(element: Element): Text[] {
  return [...element.childNodes].filter((node): node is Text => node instanceof Text && node.data.trim() !== "");
}

export function px(value: number): string {
  return `${Math.round(value * 10) / 10}px`;
}

// The page as assistive technology has it: roles, names and states, with no code.

import { computeAccessibleName, getRole } from "dom-accessibility-api";

const CONTROL_ROLES = "button link checkbox radio switch tab menuitem menuitemcheckbox menuitemradio option treeitem textbox searchbox spinbutton slider combobox".split(" ");
const OUTLINE_ROLES = "heading navigation main dialog alertdialog form region table row list listitem tablist tabpanel radiogroup group menu listbox img status alert".split(" ");
const LONGEST_TEXT = 160;
const MOST_ALIKE = 8;

const tidy = (text: string): string => text.replace(/\s+/g, " ").trim();
const cut = (text: string): string => (text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text);

export function roleOf(element: Element): string {
  if (element.hasAttribute("role")) return getRole(element) ?? "";
  // As Playwright has them, so that an exported test finds the same controls.
  if (element.matches("input[type=file]")) return "button";
  return getRole(element) ?? (element.matches("input:not([type=hidden])") ? "textbox" : "");
}

export const nameOf = (element: Element): string => tidy(computeAccessibleName(element)) || (element.getAttribute("placeholder") ?? "");
export const labelOf = (element: Element): string => `${roleOf(element) || element.localName} "${cut(nameOf(element) || tidy(element.textContent ?? ""))}"`;
export const isDisabled = (element: Element): boolean => element.matches(":disabled, [aria-disabled=true], [data-disabled]");

/** Whether it shows a choice that is already made, so that pressing it again may rightly do nothing. */
export function isCurrent(element: Element): boolean {
  return element.matches("[aria-current]:not([aria-current=false]), [aria-selected=true], [aria-pressed=true], [role$=radio][aria-checked=true], [type=radio]:checked");
}

function isExposed(element: Element): boolean {
  if (element.closest("[aria-hidden=true], [inert]")) return false;
  return element.checkVisibility({ visibilityProperty: true }) || getComputedStyle(element).display === "contents";
}

export function allControls(): Element[] {
  const isControl = (element: Element): boolean => element.matches("summary") || CONTROL_ROLES.includes(roleOf(element));
  return [...document.querySelectorAll("a[href], button, input, select, textarea, summary, [role]")].filter((element) => isControl(element) && isExposed(element));
}

function states(element: Element): string {
  const field = element instanceof HTMLInputElement || element instanceof HTMLTextAreaElement ? element : undefined;
  const all = [
    isDisabled(element) && "disabled",
    isCurrent(element) && "current",
    element.matches("[aria-checked=true], [type=checkbox]:checked") && "checked",
    element.matches("[aria-expanded=true]") && "expanded",
    element.matches(":required") && "required",
    element.matches("[type=date], [type=time], [type=email]") && element.getAttribute("type"),
    field?.value && !field.matches("[type=checkbox], [type=radio]") && `holds "${cut(field.value)}"`,
    element instanceof HTMLSelectElement && `options: ${[...element.options].slice(0, 12).map((option) => option.label).join(" | ")}`,
    element.matches("a[href^='#/']") && `to ${element.getAttribute("href")?.slice(1)}`,
  ];
  return all.map((state) => (state ? ` [${state}]` : "")).join("");
}

function lines(parent: Element, indent: string, out: string[]): void {
  const addText = (text: string): void => {
    const last = out.at(-1);
    if (last?.startsWith(`${indent}text: `)) out[out.length - 1] = cut(`${last} ${text}`);
    else out.push(cut(`${indent}text: ${text}`));
  };
  let alike = 0;
  for (const node of parent.childNodes) {
    if (node instanceof Text && tidy(node.data) && !parent.closest("[aria-hidden=true]")) addText(tidy(node.data));
    if (!(node instanceof Element) || !isExposed(node) || node.matches("style, script, title")) continue;
    const role = roleOf(node);
    if ((role === "listitem" || role === "row") && ++alike > MOST_ALIKE) {
      if (alike === MOST_ALIKE + 1) out.push(`${indent}(and more)`);
    } else if (CONTROL_ROLES.includes(role) || role === "heading" || role === "img" || node.matches("summary")) {
      out.push(`${indent}${labelOf(node)}${states(node)}`);
    } else if (OUTLINE_ROLES.includes(role)) {
      out.push(`${indent}${node.matches("[aria-label], [aria-labelledby]") ? labelOf(node) : role}`);
      lines(node, `${indent}  `, out);
    } else {
      lines(node, indent, out);
    }
  }
}

export function tree(): string[] {
  const out: string[] = [];
  lines(document.body, "", out);
  return out;
}

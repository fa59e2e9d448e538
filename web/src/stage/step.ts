// A journey's steps, and the ways in which one can fail.

import type { Effect } from "./visit";

export interface Step {
  say: string;
  do: "open" | "click" | "fill" | "select" | "press" | "back" | "reload";
  role: string;
  name: string;
  near: string;
  value: string;
  only: string;
  screen: string;
  see: string[];
  absent: string[];
}

/** A step that has been taken. */
export interface Taken {
  step: Step;
  /** Of the control, as it was found. */
  label: string;
  /** What was typed. */
  typed: string;
  effect: Effect;
}

export type Failure = { message: string } & (
  | { kind: "unreadable" }
  | { kind: "thrown"; stack: string }
  | { kind: "no-control"; role: string; phrase: string }
  | { kind: "blocked"; by: Element }
  | { kind: "wrong-screen" }
  | { kind: "unseen" | "lingers"; phrase: string }
);

import { useRef, useState } from "react";
import type { KeyboardEvent } from "react";
import type { FunctionClass } from "@/data/function";
import { rules } from "@/data/rule";

/** The choice of class: a bare strip of plates between its own hairlines. It draws no heading or panel. */
export interface Props {
  options: {
    value: FunctionClass;
    /** The class in words, such as "Route handler". */
    label: string;
    /** One per rule of the class, in order. The count and the track are worked out from it. */
    enabled: boolean[];
  }[];
  value: FunctionClass;
  /** Called on a press and on the arrow keys, only when the class changes. */
  onChange: (value: FunctionClass) => void;
}

function Track({ enabled, chosen }: { enabled: boolean[]; chosen: boolean }) {
  const lit = chosen ? "bg-foreground" : "bg-muted-foreground";
  return (
    <span aria-hidden="true" className="flex h-2 min-w-0 max-w-full items-center overflow-hidden">
      <span className={`flex min-w-0 items-center ${enabled.length > 12 ? "gap-px" : "gap-0.75"}`}>
        {(enabled.length > 0 ? enabled : [false]).map((on, index) => (
          <span key={index} className={`h-0.5 w-3 min-w-px shrink ${on ? lit : "bg-border"}`} />
        ))}
      </span>
      <span className={`h-2 w-0.5 shrink-0 ${enabled.some(Boolean) ? lit : "bg-border"}`} />
    </span>
  );
}

export default function ClassStrip({ options, value, onChange }: Props) {
  const plates = useRef<(HTMLButtonElement | null)[]>([]);
  const tabStop = Math.max(0, options.findIndex((option) => option.value === value));

  function choose(next: FunctionClass) {
    if (next !== value) onChange(next);
  }

  function move(event: KeyboardEvent<HTMLButtonElement>, index: number) {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const count = options.length;
    let next: number;
    if (event.key === "ArrowRight" || event.key === "ArrowDown") next = (index + 1) % count;
    else if (event.key === "ArrowLeft" || event.key === "ArrowUp") next = (index - 1 + count) % count;
    else if (event.key === "Home") next = 0;
    else if (event.key === "End") next = count - 1;
    else return;
    event.preventDefault();
    const option = options[next];
    if (!option) return;
    plates.current[next]?.focus();
    choose(option.value);
  }

  if (options.length === 0) {
    return <p className="border-y border-border py-4 font-body text-sm text-muted-foreground">No classes to choose from.</p>;
  }

  return (
    <div role="radiogroup" aria-label="Class" className="grid w-full grid-cols-3 border-t border-border font-body lg:grid-cols-6">
      {options.map((option, index) => {
        const chosen = option.value === value;
        const on = option.enabled.filter(Boolean).length;
        const seam = index === 0 ? "" : index % 3 === 0 ? "lg:border-l" : "border-l";
        return (
          <div key={option.value} className={`flex min-w-0 border-b border-border ${seam}`}>
            <button
              ref={(node) => {
                plates.current[index] = node;
              }}
              type="button"
              role="radio"
              aria-checked={chosen}
              tabIndex={index === tabStop ? 0 : -1}
              onClick={() => choose(option.value)}
              onKeyDown={(event) => move(event, index)}
              className={`flex min-h-16 w-full min-w-0 flex-col justify-center gap-0.5 border-l-2 px-2.5 py-2 text-left outline-none ring-ring focus-visible:ring-2 focus-visible:ring-inset lg:px-4 ${
                chosen
                  ? "border-primary bg-primary/10 text-foreground"
                  : "border-transparent text-muted-foreground hover:bg-muted hover:text-foreground"
              }`}
            >
              <span className="block w-full truncate text-sm font-medium lg:text-base">{option.label}</span>
              <span className="flex w-full min-w-0 flex-col items-start gap-0.5 lg:flex-row lg:items-center lg:gap-3">
                <span className="shrink-0 whitespace-nowrap text-xs font-normal">
                  <span className="font-mono font-medium tabular-nums">{on}</span> {on === 1 ? "rule on" : "rules on"}
                </span>
                <Track enabled={option.enabled} chosen={chosen} />
              </span>
            </button>
          </div>
        );
      })}
    </div>
  );
}

export function Preview() {
  const [value, setValue] = useState<FunctionClass>("route-handler");
  const classes: [FunctionClass, string][] = [
    ["route-handler", "Route handler"],
    ["validator", "Validator"],
    ["data-access", "Data access"],
    ["business-logic", "Business logic"],
    ["side-effect", "Side effect"],
    ["utility", "Utility"],
  ];
  return (
    <div className="mx-auto w-full max-w-308 bg-background p-4 lg:p-6">
      <ClassStrip
        value={value}
        onChange={setValue}
        options={classes.map(([id, label]) => ({
          value: id,
          label,
          enabled: rules.filter((rule) => rule.class === id).map((rule) => rule.enabled),
        }))}
      />
    </div>
  );
}

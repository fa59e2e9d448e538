import { useId, useState } from "react";
import type { CSSProperties, KeyboardEvent } from "react";
import StatusLamp from "@/components/status-lamp";
import { currentFile } from "@/data/file";
import { functions as sampleFunctions } from "@/data/function";
import type { CodeFunction, FunctionClass, Verdict } from "@/data/function";

/** Draws its own "Outline" h2 and hairlines. It is bare: no surface, padding or outer margin. */
export interface Props {
  /** The file's functions, in order of line. */
  functions: CodeFunction[];
  selectedId: string;
  /**
   * On a click, or Up, Down, Home or End while the list has focus. Those keys call `preventDefault`,
   * so a page that also binds them should ignore events that are `defaultPrevented`.
   */
  onSelect: (id: string) => void;
  /** On Enter while the list has focus (also with `preventDefault`). */
  onOpen?: (id: string) => void;
  className?: string;
}

const CLASS_WORDS: Record<FunctionClass, string> = {
  "route-handler": "Route handler",
  validator: "Validator",
  "data-access": "Data access",
  "business-logic": "Business logic",
  "side-effect": "Side effect",
  utility: "Utility",
};

const VERDICT_WORDS: Record<Verdict, string> = {
  approved: "Approved",
  rejected: "Rejected",
  queried: "Queried",
  none: "Unreviewed",
};

const KEY_PLATE = "rounded-sm border border-current px-1 font-mono text-xs";

/** A long function is a long section of track. */
function sectionHeight(fn: CodeFunction): number {
  return Math.min(200, Math.max(96, (fn.endLine - fn.startLine + 1) * 8));
}

export default function FileOutline({ functions, selectedId, onSelect, onOpen, className = "" }: Props) {
  const uid = useId();
  const index = functions.findIndex((fn) => fn.id === selectedId);

  function handleKeyDown(event: KeyboardEvent<HTMLUListElement>) {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key === "Enter") {
      if (onOpen && index >= 0) {
        event.preventDefault();
        onOpen(selectedId);
      }
      return;
    }
    const last = functions.length - 1;
    let next: number;
    if (event.key === "ArrowDown") next = Math.min(last, index + 1);
    else if (event.key === "ArrowUp") next = Math.max(0, index - 1);
    else if (event.key === "Home") next = 0;
    else if (event.key === "End") next = last;
    else return;
    event.preventDefault();
    const target = functions[next];
    if (target && target.id !== selectedId) onSelect(target.id);
  }

  return (
    <section className={`w-full min-w-0 ${className}`}>
      <div className="flex items-center justify-between gap-3 pb-2">
        <h2 id={`${uid}-title`} className="font-display text-sm font-semibold uppercase tracking-widest text-foreground">
          Outline
        </h2>
        {functions.length > 1 && (
          <p className="hidden items-center gap-1 font-body text-xs font-medium text-muted-foreground lg:flex">
            <span className="mr-1">Select</span>
            <kbd className={KEY_PLATE}>↑</kbd>
            <kbd className={KEY_PLATE}>↓</kbd>
          </p>
        )}
      </div>

      {functions.length === 0 ? (
        <div className="flex items-center gap-3 border-y border-border py-4">
          <span aria-hidden="true" className="flex items-center">
            <span className="h-0.5 w-6 bg-border" />
            <span className="h-2.5 w-0.5 bg-border" />
          </span>
          <p className="font-body text-sm text-muted-foreground">This file has no functions.</p>
        </div>
      ) : (
        <ul
          role="listbox"
          tabIndex={0}
          aria-labelledby={`${uid}-title`}
          aria-activedescendant={index >= 0 ? `${uid}-${selectedId}` : undefined}
          onKeyDown={handleKeyDown}
          className="divide-y divide-border border-y border-border ring-ring focus-visible:ring-2"
        >
          {functions.map((fn) => {
            const selected = fn.id === selectedId;
            const track = fn.verdict === "none" ? "border-border" : "border-muted-foreground";
            return (
              <li
                key={fn.id}
                id={`${uid}-${fn.id}`}
                role="option"
                aria-selected={selected}
                onClick={() => onSelect(fn.id)}
                className="cursor-pointer select-none"
              >
                <div
                  style={{ "--section": `${sectionHeight(fn)}px` } as CSSProperties}
                  className={`flex min-h-13 gap-2.5 border-l-2 py-1 pl-2.5 pr-3 lg:min-h-[var(--section)] lg:py-2.5 ${
                    selected ? "border-primary bg-primary/10" : "border-transparent hover:bg-muted"
                  }`}
                >
                  <div aria-hidden="true" className="flex w-3.5 shrink-0 flex-col items-center pb-1">
                    <span className="flex h-6 items-center">
                      <StatusLamp state={fn.verdict} hideLabel />
                    </span>
                    <span className={`flex-1 border-l-2 ${track}`} />
                    <span className={`w-2.5 border-t-2 ${track}`} />
                  </div>

                  <div className="min-w-0 flex-1">
                    <div className="flex items-baseline justify-between gap-3">
                      <span title={fn.name} className="min-w-0 truncate font-mono text-sm leading-6 text-foreground">
                        {fn.name}
                      </span>
                      <span
                        className={`shrink-0 font-body text-xs font-medium ${
                          selected ? "text-foreground" : "text-muted-foreground"
                        }`}
                      >
                        {VERDICT_WORDS[fn.verdict]}
                      </span>
                    </div>
                    <div className="flex items-baseline justify-between gap-3 font-body text-xs font-medium text-muted-foreground">
                      <span className="min-w-0 truncate">{CLASS_WORDS[fn.class]}</span>
                      <span className="shrink-0">
                        Lines{" "}
                        <span className="font-mono tabular-nums">
                          {fn.startLine}–{fn.endLine}
                        </span>
                      </span>
                    </div>
                    <p className="mt-1.5 hidden break-words font-body text-sm font-normal text-muted-foreground lg:block">
                      {fn.summary}
                    </p>
                  </div>
                </div>
              </li>
            );
          })}
        </ul>
      )}
    </section>
  );
}

export function Preview() {
  const list = sampleFunctions.filter((fn) => fn.file === currentFile.id);
  const [selectedId, setSelectedId] = useState((list.find((fn) => fn.verdict === "none") ?? list[0])?.id ?? "");
  return (
    <div className="w-full max-w-[390px] bg-background p-4 lg:max-w-88">
      <FileOutline functions={list} selectedId={selectedId} onSelect={setSelectedId} />
    </div>
  );
}

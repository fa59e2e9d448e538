import { useId, useState } from "react";
import { ChevronDown, ChevronRight } from "lucide-react";
import CodeListing from "@/components/code-listing";
import ProgressTrack from "@/components/progress-track";
import StatusLamp from "@/components/status-lamp";
import { currentFunction } from "@/data/function";
import type { CheckResult } from "@/data/function";
import { currentRule, rules } from "@/data/rule";
import type { Rule, Severity } from "@/data/rule";

/**
 * A function's checklist. It draws its own `<h2>`, count and side padding, but no surface or outer border: put it edge to edge.
 * It shows hints for P, F, J and K, but binds no keys.
 */
export interface Props {
  /** Such as "Business logic". The word "checklist" is added. */
  classLabel: string;
  /** In order, and numbered from 1. */
  items: { rule: Rule; result: CheckResult; line: number | null }[];
  selectedRuleId: string | null;
  onSelect: (ruleId: string) => void;
  /** Gives "unchecked" when the set result is chosen again. Selecting the next item is up to the page. */
  onMark: (ruleId: string, result: CheckResult) => void;
  /** "Line 19" was chosen: select the item and pick its line out in the code. */
  onShowLine: (ruleId: string, line: number) => void;
  /** Goes on the outer section. */
  className?: string;
}

const LAMP = { pass: "approved", fail: "rejected", unchecked: "none" } as const;
const WORD: Record<CheckResult, string> = { pass: "Passed", fail: "Failed", unchecked: "Unchecked" };
const SEVERITY: Record<Severity, string> = { critical: "Critical", major: "Major", minor: "Minor" };
const HINTS = [
  ["Pass", "P"],
  ["Fail", "F"],
  ["Next item", "J"],
  ["Previous item", "K"],
] as const;

const FIGURE = "font-mono text-sm font-medium tabular-nums text-foreground";
const TOGGLE = "relative h-11 w-12 border text-sm ring-ring focus-visible:z-20 focus-visible:ring-2 lg:h-8 lg:w-11";
const UNSET = "font-medium text-muted-foreground hover:bg-muted hover:text-foreground";

function FailureExample({ rule }: { rule: Rule }) {
  const id = useId();
  const [open, setOpen] = useState(false);
  const Chevron = open ? ChevronDown : ChevronRight;

  return (
    <div className="pb-1">
      <button
        type="button"
        aria-expanded={open}
        aria-controls={id}
        onClick={() => setOpen(!open)}
        className="ml-5 flex h-11 items-center gap-1.5 rounded-sm pr-2 text-xs font-medium text-foreground ring-ring hover:bg-muted focus-visible:ring-2 lg:h-6"
      >
        <Chevron aria-hidden="true" className="size-3.5 text-muted-foreground" />
        What a failure looks like
      </button>
      <div id={id} hidden={!open}>
        {open && (
          <div className="mb-2 mt-1 min-w-0 rounded-sm bg-background p-2">
            <CodeListing
              label="Example of code that fails this item"
              variant="snippet"
              code={rule.example}
              caption={rule.exampleNote}
              fontSize={12}
              surface="background"
            />
          </div>
        )}
      </div>
    </div>
  );
}

export default function CheckRegister({
  classLabel,
  items,
  selectedRuleId,
  onSelect,
  onMark,
  onShowLine,
  className = "",
}: Props) {
  const id = useId();
  const passed = items.filter((item) => item.result === "pass").length;
  const failed = items.filter((item) => item.result === "fail").length;

  return (
    <section aria-labelledby={id} className={`relative w-full min-w-0 font-body text-sm text-foreground ${className}`}>
      <div className="border-b border-border px-4 pb-2 pt-4">
        <h2 id={id} className="font-display text-sm font-semibold uppercase tracking-widest">
          {classLabel} checklist
        </h2>
        {items.length > 0 && (
          <div className="mt-0.5 flex items-center justify-between gap-4">
            <div aria-live="polite" className="flex min-w-0 flex-wrap items-center gap-x-4 text-muted-foreground">
              <span>
                <span className={FIGURE}>{passed + failed}</span> of <span className={FIGURE}>{items.length}</span>{" "}
                checked
              </span>
              {failed > 0 && (
                <span className="flex items-center gap-1.5 text-foreground">
                  <span aria-hidden="true" className="flex">
                    <StatusLamp state="rejected" label="Failed" hideLabel />
                  </span>
                  <span>
                    <span className={FIGURE}>{failed}</span> failed
                  </span>
                </span>
              )}
            </div>
            <div className="w-24 shrink-0 lg:w-30">
              <ProgressTrack
                total={items.length}
                approved={passed}
                rejected={failed}
                label="Checklist progress"
                unit="items checked"
                size="sm"
                figure="none"
              />
            </div>
          </div>
        )}
      </div>

      {items.length === 0 ? (
        <p className="p-4 text-muted-foreground">There are no checklist items for this class of function.</p>
      ) : (
        <>
          <ol className="divide-y divide-border border-b border-border">
            {items.map(({ rule, result, line }, i) => {
              const selected = rule.id === selectedRuleId;
              return (
                <li key={rule.id}>
                  <div
                    className={`border-l-2 pl-3.5 pr-4 ${
                      selected ? "border-primary bg-primary/10" : "border-transparent hover:bg-muted/50"
                    }`}
                  >
                    <div className={`flex items-start gap-3 pt-2.5 lg:pt-1.5 ${selected ? "" : "lg:pb-0.5"}`}>
                      <div className="min-w-0 flex-1">
                        <button
                          type="button"
                          aria-current={selected ? "true" : undefined}
                          onClick={() => onSelect(rule.id)}
                          className="group flex min-h-6 w-full items-start rounded-sm pt-0.5 text-left ring-ring focus-visible:ring-2"
                        >
                          <span className="flex h-4.5 w-10 shrink-0 items-center gap-2">
                            <StatusLamp state={LAMP[result]} label={WORD[result]} hideLabel />
                            <span
                              className={`font-mono text-sm font-medium tabular-nums ${
                                selected ? "text-foreground" : "text-muted-foreground"
                              }`}
                            >
                              {i + 1}
                            </span>
                          </span>
                          <span
                            className={`min-w-0 break-words text-sm leading-4.5 ${
                              selected
                                ? "font-medium text-foreground"
                                : result === "pass"
                                  ? "text-muted-foreground group-hover:text-foreground"
                                  : "text-foreground"
                            }`}
                          >
                            {rule.question}
                          </span>
                        </button>
                        <div className="flex h-10 items-center pl-10 text-xs lg:h-6">
                          <span
                            className={`w-12 shrink-0 ${
                              rule.severity === "critical" ? "font-medium text-foreground" : "text-muted-foreground"
                            }`}
                          >
                            {SEVERITY[rule.severity]}
                          </span>
                          {line !== null && (
                            <button
                              type="button"
                              aria-label={`Line ${line}: show item ${i + 1} in the code`}
                              onClick={() => onShowLine(rule.id, line)}
                              className={`h-full rounded-sm px-2 font-mono text-xs tabular-nums underline decoration-1 underline-offset-2 ring-ring hover:bg-muted hover:text-foreground focus-visible:ring-2 lg:px-1.5 ${
                                selected ? "text-foreground" : "text-muted-foreground"
                              }`}
                            >
                              Line {line}
                            </button>
                          )}
                        </div>
                      </div>

                      <div role="group" aria-label={`Result of item ${i + 1}`} className="mt-1 flex shrink-0">
                        <button
                          type="button"
                          aria-label={`Pass item ${i + 1}`}
                          aria-pressed={result === "pass"}
                          onClick={() => onMark(rule.id, result === "pass" ? "unchecked" : "pass")}
                          className={`${TOGGLE} rounded-l-sm ${
                            result === "pass"
                              ? "z-10 border-success/60 bg-secondary font-semibold text-secondary-foreground hover:border-success"
                              : `${UNSET} ${selected ? "border-input bg-background" : "border-border"}`
                          }`}
                        >
                          Pass
                        </button>
                        <button
                          type="button"
                          aria-label={`Fail item ${i + 1}`}
                          aria-pressed={result === "fail"}
                          onClick={() => onMark(rule.id, result === "fail" ? "unchecked" : "fail")}
                          className={`${TOGGLE} -ml-px rounded-r-sm ${
                            result === "fail"
                              ? "z-10 border-destructive bg-secondary font-semibold text-secondary-foreground hover:bg-muted hover:text-foreground"
                              : `${UNSET} ${selected ? "border-input bg-background" : "border-border"}`
                          }`}
                        >
                          Fail
                        </button>
                      </div>
                    </div>
                    {selected && <FailureExample rule={rule} />}
                  </div>
                </li>
              );
            })}
          </ol>

          <ul aria-label="Checklist shortcuts" className="hidden h-9 items-center gap-5 px-4 lg:flex">
            {HINTS.map(([action, key]) => (
              <li key={key} className="flex items-center gap-1.5 whitespace-nowrap text-xs text-muted-foreground">
                {action}
                <kbd className="rounded-sm border border-current px-1 font-mono text-xs leading-4">{key}</kbd>
              </li>
            ))}
          </ul>
        </>
      )}
    </section>
  );
}

export function Preview() {
  const [items, setItems] = useState<Props["items"]>(() =>
    currentFunction.checks.flatMap((check) => {
      const rule = rules.find((r) => r.id === check.rule);
      return rule ? [{ rule, result: check.result, line: check.line }] : [];
    }),
  );
  const [selected, setSelected] = useState<string | null>(currentRule.id);

  return (
    <div className="w-full max-w-104 bg-background">
      <CheckRegister
        classLabel="Business logic"
        items={items}
        selectedRuleId={selected}
        onSelect={setSelected}
        onShowLine={(ruleId) => setSelected(ruleId)}
        onMark={(ruleId, result) => {
          setItems(items.map((item) => (item.rule.id === ruleId ? { ...item, result } : item)));
          const next = items[items.findIndex((item) => item.rule.id === ruleId) + 1];
          setSelected(result !== "unchecked" && next ? next.rule.id : ruleId);
        }}
      />
    </div>
  );
}

import { useId, useState } from "react";
import CodeListing from "@/components/code-listing";
import type { Rule, Severity } from "@/data/rule";
import { rules as sampleRules } from "@/data/rule";
import { functions } from "@/data/function";

/**
 * One class's checklist. It draws the screen's one panel and its own h2, so do not wrap it in another.
 * Each row has the DOM id `rule-{id}`, and its Reword button `reword-{id}`, for scrolling and returning focus.
 */
export interface Props {
  /** The class in words, such as "Route handler". */
  classLabel: string;
  /** How many functions are of this class. */
  functionCount: number;
  /** The rules of one class, in order. */
  rules: Rule[];
  /** The rule being reworded, or just saved: its row is marked as current. */
  currentId?: string;
  /** Shows the current row's Reword button as pressed. */
  rewording?: boolean;
  /** For the narrower place beside a form: each example drops beneath its question. */
  compact?: boolean;
  /** Called with the switch's new value. */
  onToggle: (id: string, enabled: boolean) => void;
  onReword: (id: string) => void;
}

const SEVERITY: Record<Severity, { label: string; lit: number }> = {
  critical: { label: "Critical", lit: 3 },
  major: { label: "Major", lit: 2 },
  minor: { label: "Minor", lit: 1 },
};

function Figure({ value }: { value: number }) {
  return <span className="font-mono font-medium tabular-nums">{value}</span>;
}

/** The track through one row. It breaks for the number of a rule that is on, and goes round one that is off. */
function Track({ order, enabled, last, quiet }: { order: number; enabled: boolean; last: boolean; quiet: string }) {
  return (
    <div
      aria-hidden="true"
      className={`pointer-events-none absolute -top-px left-0 flex w-10 flex-col items-center lg:left-2 ${last ? "bottom-6" : "bottom-0"}`}
    >
      <span className="h-px w-0.5 shrink-0 bg-muted-foreground lg:h-1.25" />
      <span className="relative flex h-15 w-10 shrink-0 items-center justify-center">
        <svg aria-hidden="true" viewBox="0 0 40 60" fill="none" strokeWidth={2} className="absolute inset-0 size-full">
          <path d="M20 0V18M20 42V60" className={enabled ? "stroke-muted-foreground" : "stroke-border"} />
          {!enabled && <path d="M20 0V8L7 21V39L20 52V60" className="stroke-muted-foreground" />}
        </svg>
        <span className={`relative font-mono text-sm font-medium tabular-nums ${enabled ? "text-foreground" : quiet}`}>{order}</span>
      </span>
      <span className="w-0.5 flex-1 bg-muted-foreground" />
      {last && <span className="h-0.5 w-3.5 shrink-0 bg-muted-foreground" />}
    </div>
  );
}

function History({ rule }: { rule: Rule }) {
  if (!rule.enabled) return <span className="text-foreground">Off. Not asked in the checklist.</span>;
  if (rule.timesChecked === 0) return <span>Not checked yet</span>;
  const checks = rule.timesChecked === 1 ? "check" : "checks";
  if (rule.timesFailed === 0) {
    return (
      <span>
        No failures in <Figure value={rule.timesChecked} /> {checks}
      </span>
    );
  }
  return (
    <span className="flex items-center gap-2 font-medium text-foreground">
      <span aria-hidden="true" className="size-2.5 shrink-0 bg-destructive" />
      <span>
        Failed <Figure value={rule.timesFailed} /> of <Figure value={rule.timesChecked} /> {checks}
      </span>
    </span>
  );
}

interface RowProps {
  rule: Rule;
  last: boolean;
  current: boolean;
  pressed: boolean;
  compact: boolean;
  onToggle: Props["onToggle"];
  onReword: Props["onReword"];
}

function Row({ rule, last, current, pressed, compact, onToggle, onReword }: RowProps) {
  const questionId = useId();
  const severity = SEVERITY[rule.severity];
  const quiet = current ? "text-foreground" : "text-muted-foreground";
  const hasExample = rule.example.trim() !== "";

  return (
    <li
      id={`rule-${rule.id}`}
      aria-current={current ? "true" : undefined}
      className={`relative scroll-mb-6 scroll-mt-16 lg:scroll-mt-6 ${current ? "bg-primary/10" : ""}`}
    >
      {current && <span aria-hidden="true" className="absolute inset-y-0 left-0 border-l-2 border-primary" />}
      <Track order={rule.order} enabled={rule.enabled} last={last} quiet={quiet} />

      <div
        className={`grid grid-cols-1 pb-2 pl-10 pr-4 pt-4 lg:grid-cols-[minmax(0,1fr)_5.5rem] lg:grid-rows-[auto_1fr] lg:gap-x-6 lg:py-5 lg:pl-14 lg:pr-5 ${
          compact ? "" : "xl:grid-cols-[minmax(0,2fr)_minmax(0,3fr)_5.5rem]"
        }`}
      >
        <div className="min-w-0 lg:col-start-1 lg:row-start-1">
          <h3
            id={questionId}
            className={`text-pretty break-words font-display text-lg font-medium leading-6 max-lg:pt-0.5 lg:text-xl lg:leading-7 ${
              rule.enabled ? "text-foreground" : quiet
            }`}
          >
            {rule.question}
          </h3>
          <div className={`mt-2 flex flex-wrap items-center gap-x-4 gap-y-1 text-xs ${quiet}`}>
            <span
              className={`flex min-w-16 items-center gap-2 ${
                rule.severity === "critical" && rule.enabled ? "font-semibold text-foreground" : "font-medium"
              }`}
            >
              <span aria-hidden="true" className="flex shrink-0 gap-0.5">
                {[0, 1, 2].map((index) => (
                  <span key={index} className={`h-2.5 w-0.5 ${index < severity.lit ? "bg-current" : "bg-border"}`} />
                ))}
              </span>
              {severity.label}
            </span>
            {rule.origin === "added" && <span>Added by you</span>}
            <History rule={rule} />
          </div>
        </div>

        {(hasExample || rule.exampleNote) && (
          <div
            className={`mt-4 min-w-0 lg:col-start-1 lg:row-start-2 ${
              compact ? "" : "xl:col-start-2 xl:row-span-2 xl:row-start-1 xl:mt-1.5"
            }`}
          >
            <p className={`mb-1 text-xs font-medium ${quiet}`}>{hasExample ? "Would fail" : "Why it fails"}</p>
            {hasExample ? (
              <CodeListing
                variant="snippet"
                label={`Code that would fail rule ${rule.order}: ${rule.question}`}
                code={rule.example}
                caption={rule.exampleNote || undefined}
              />
            ) : (
              <p className={`break-words text-sm ${quiet}`}>{rule.exampleNote}</p>
            )}
          </div>
        )}

        <div
          className={`-mx-2 mt-1 flex items-center justify-between lg:col-start-2 lg:row-span-2 lg:row-start-1 lg:-mt-0.5 lg:ml-0 lg:flex-col lg:items-end lg:justify-start ${
            compact ? "" : "xl:col-start-3"
          }`}
        >
          <button
            type="button"
            role="switch"
            aria-checked={rule.enabled}
            aria-labelledby={questionId}
            onClick={() => onToggle(rule.id, !rule.enabled)}
            className={`flex h-11 items-center gap-2 rounded-sm px-2 text-sm font-medium ring-ring hover:bg-muted focus-visible:ring-2 lg:h-8 lg:flex-row-reverse ${
              rule.enabled ? "text-foreground" : quiet
            }`}
          >
            <span
              aria-hidden="true"
              className={`flex h-4.5 w-8 shrink-0 items-center rounded-sm border px-0.5 ${
                rule.enabled ? "justify-end border-muted-foreground bg-secondary" : "justify-start border-input bg-background"
              }`}
            >
              <span className={`size-3 ${rule.enabled ? "bg-foreground" : "border border-muted-foreground"}`} />
            </span>
            <span aria-hidden="true" className="min-w-5 text-left lg:text-right">
              {rule.enabled ? "On" : "Off"}
            </span>
          </button>
          <button
            id={`reword-${rule.id}`}
            type="button"
            aria-pressed={pressed}
            aria-describedby={questionId}
            onClick={() => onReword(rule.id)}
            className={`h-11 rounded-sm border px-2 text-sm font-medium ring-ring focus-visible:ring-2 lg:h-8 ${
              pressed
                ? "border-input bg-secondary text-secondary-foreground"
                : `border-transparent hover:bg-muted hover:text-foreground ${quiet}`
            }`}
          >
            Reword
          </button>
        </div>
      </div>
    </li>
  );
}

export default function RuleRegister({
  classLabel,
  functionCount,
  rules,
  currentId,
  rewording = false,
  compact = false,
  onToggle,
  onReword,
}: Props) {
  const titleId = useId();
  const empty = rules.length === 0;
  const rail = empty ? "bg-border" : "bg-muted-foreground";

  return (
    <section aria-labelledby={titleId} className="w-full min-w-0 rounded-sm border border-border bg-card font-body text-card-foreground">
      <div className="relative flex min-h-13.75 flex-col justify-center border-b border-border py-3 pl-10 pr-4 lg:pl-14 lg:pr-5">
        <div aria-hidden="true" className="absolute bottom-0 left-0 top-5 flex w-10 flex-col items-center lg:left-2 lg:top-6.5">
          <span className={`h-0.5 w-3.5 ${rail}`} />
          <span className={`w-0.5 flex-1 ${rail}`} />
        </div>
        <div className="flex flex-col gap-0.5 lg:flex-row lg:items-baseline lg:justify-between lg:gap-6">
          <h2 id={titleId} className="min-w-0 break-words font-display text-sm font-semibold uppercase tracking-widest">
            {classLabel} checklist
          </h2>
          <p className="shrink-0 text-sm text-muted-foreground">
            Asked of{" "}
            <span className="text-foreground">
              <Figure value={functionCount} />
            </span>{" "}
            {functionCount === 1 ? "function" : "functions"}
          </p>
        </div>
      </div>

      {empty ? (
        <div className="relative py-10 pl-10 pr-4 lg:pl-14">
          <div aria-hidden="true" className="absolute left-0 top-0 flex h-13 w-10 flex-col items-center lg:left-2">
            <span className="w-0.5 flex-1 bg-border" />
            <span className="h-0.5 w-3.5 bg-border" />
          </div>
          <p className="text-sm text-muted-foreground">This checklist has no rules yet.</p>
        </div>
      ) : (
        <ol className="divide-y divide-border">
          {rules.map((rule, index) => (
            <Row
              key={rule.id}
              rule={rule}
              last={index === rules.length - 1}
              current={rule.id === currentId}
              pressed={rewording && rule.id === currentId}
              compact={compact}
              onToggle={onToggle}
              onReword={onReword}
            />
          ))}
        </ol>
      )}
    </section>
  );
}

export function Preview() {
  const [list, setList] = useState(() => sampleRules.filter((rule) => rule.class === "validator"));
  const [currentId, setCurrentId] = useState<string>();
  return (
    <div className="mx-auto w-full max-w-308 bg-background p-4 lg:p-6">
      <RuleRegister
        classLabel="Validator"
        functionCount={functions.filter((item) => item.class === "validator").length}
        rules={list}
        currentId={currentId}
        rewording={currentId !== undefined}
        onToggle={(id, enabled) => setList((all) => all.map((rule) => (rule.id === id ? { ...rule, enabled } : rule)))}
        onReword={(id) => setCurrentId(id === currentId ? undefined : id)}
      />
    </div>
  );
}

import { useCallback, useEffect, useRef, useState } from "react";
import { Check, Plus } from "lucide-react";
import AppShell from "@/components/app-shell";
import type { FunctionClass } from "@/data/function";
import { functions } from "@/data/function";
import type { Rule } from "@/data/rule";
import { rules as sampleRules } from "@/data/rule";
import ClassStrip from "./components/class-strip";
import RuleEditor from "./components/rule-editor";
import RuleRegister from "./components/rule-register";

type Initial = "adding-rule" | "rewording-rule";
type Form = { mode: "add" } | { mode: "reword"; id: string } | null;
type Draft = Pick<Rule, "question" | "severity" | "example" | "exampleNote">;

const CLASS_LABEL: Record<FunctionClass, string> = {
  "route-handler": "Route handler",
  validator: "Validator",
  "data-access": "Data access",
  "business-logic": "Business logic",
  "side-effect": "Side effect",
  utility: "Utility",
};
const CLASSES = Object.keys(CLASS_LABEL) as FunctionClass[];
const FIRST_CLASS: FunctionClass = "route-handler";

function rulesOf(all: Rule[], kind: FunctionClass) {
  return all.filter((rule) => rule.class === kind).sort((a, b) => a.order - b.order);
}

function openingForm(initial?: Initial): Form {
  if (initial === "adding-rule") return { mode: "add" };
  if (initial === "rewording-rule") {
    const list = rulesOf(sampleRules, FIRST_CLASS);
    const rule = list.find((item) => item.timesChecked > 1) ?? list[0];
    if (rule) return { mode: "reword", id: rule.id };
  }
  return null;
}

export default function RuleManagementPage({ initial }: { initial?: Initial }) {
  const [rules, setRules] = useState<Rule[]>(sampleRules);
  const [chosen, setChosen] = useState<FunctionClass>(FIRST_CLASS);
  const [form, setForm] = useState<Form>(() => openingForm(initial));
  const [saved, setSaved] = useState<{ id: string; message: string } | null>(null);

  const addButton = useRef<HTMLButtonElement>(null);
  const formBox = useRef<HTMLDivElement>(null);
  const afterRender = useRef<(() => void) | null>(null);

  const shown = rulesOf(rules, chosen);
  const editing = form?.mode === "reword" ? rules.find((rule) => rule.id === form.id) : undefined;

  // Focus and scrolling wait until the columns have changed.
  useEffect(() => {
    const run = afterRender.current;
    afterRender.current = null;
    run?.();
  }, [form]);

  useEffect(() => {
    if (!saved) return;
    const timer = window.setTimeout(() => setSaved(null), 6000);
    return () => window.clearTimeout(timer);
  }, [saved]);

  const openForm = useCallback((next: NonNullable<Form>) => {
    afterRender.current = () => {
      if (next.mode === "reword" && window.matchMedia("(min-width: 1280px)").matches) {
        document.getElementById(`rule-${next.id}`)?.scrollIntoView({ block: "nearest" });
      }
      formBox.current?.scrollIntoView({ block: "nearest" });
      formBox.current?.querySelector("textarea")?.focus({ preventScroll: true });
    };
    setSaved(null);
    setForm(next);
  }, []);

  useEffect(() => {
    function onKey(event: KeyboardEvent) {
      if (event.key.toLowerCase() !== "n" || event.metaKey || event.ctrlKey || event.altKey || form) return;
      if (event.target instanceof HTMLElement && event.target.closest("input, textarea, select")) return;
      event.preventDefault();
      openForm({ mode: "add" });
    }
    window.addEventListener("keydown", onKey);
    return () => window.removeEventListener("keydown", onKey);
  }, [form, openForm]);

  function closeForm(savedId?: string) {
    const openerId = editing?.id;
    afterRender.current = () => {
      const opener = (openerId ? document.getElementById(`reword-${openerId}`) : null) ?? addButton.current;
      opener?.focus({ preventScroll: savedId !== undefined });
      if (savedId) document.getElementById(`rule-${savedId}`)?.scrollIntoView({ block: "nearest" });
    };
    setForm(null);
  }

  function save(draft: Draft) {
    if (editing) {
      setRules((all) => all.map((rule) => (rule.id === editing.id ? { ...rule, ...draft } : rule)));
      setChosen(editing.class);
      setSaved({ id: editing.id, message: "Wording saved." });
      closeForm(editing.id);
      return;
    }
    const rule: Rule = {
      ...draft,
      id: `added-${chosen}-${rules.length + 1}`,
      class: chosen,
      order: Math.max(0, ...shown.map((item) => item.order)) + 1,
      enabled: true,
      origin: "added",
      timesChecked: 0,
      timesFailed: 0,
    };
    setRules((all) => [...all, rule]);
    setSaved({ id: rule.id, message: `Rule added to the ${CLASS_LABEL[chosen].toLowerCase()} checklist.` });
    closeForm(rule.id);
  }

  return (
    <AppShell current="rule-management">
      <div
        data-el="root"
        className="min-w-0 flex flex-col mx-auto w-full gap-4 p-4 lg:gap-5 lg:p-6 bg-background font-body text-sm text-foreground"
      >
        <header data-el="header" className="min-w-0 flex w-full gap-3 items-start lg:gap-6 lg:items-center lg:justify-between">
          <div data-el="heading" className="min-w-0 flex flex-col flex-1 gap-1 items-start">
            <h1 className="font-display text-2xl font-semibold">Checklist rules</h1>
            <p className="text-pretty text-sm text-muted-foreground">
              Every function of a class is asked the same questions. Yes is a pass.
            </p>
          </div>

          <div data-el="add" className="min-w-0 flex flex-col w-fit items-end relative shrink-0">
            <button
              ref={addButton}
              type="button"
              aria-keyshortcuts={form ? undefined : "N"}
              aria-expanded={form?.mode === "add"}
              onClick={() => openForm({ mode: "add" })}
              className={`inline-flex h-11 scroll-mt-20 items-center gap-2 whitespace-nowrap rounded-sm border px-3 text-sm font-medium ring-ring focus-visible:ring-2 lg:h-8 ${
                form
                  ? "border-input bg-secondary text-secondary-foreground hover:border-muted-foreground"
                  : "border-transparent bg-primary text-primary-foreground hover:bg-primary/90"
              }`}
            >
              <Plus aria-hidden="true" className="size-4 shrink-0" />
              Add a rule
              {!form && (
                <kbd aria-hidden="true" className="hidden rounded-sm border border-current px-1 font-mono text-xs lg:inline">
                  N
                </kbd>
              )}
            </button>

            <div
              role="status"
              className="pointer-events-none fixed inset-x-4 bottom-4 z-20 flex justify-center xl:absolute xl:inset-y-0 xl:left-auto xl:right-full xl:mr-4 xl:items-center"
            >
              {saved && (
                <p className="flex items-center gap-2 rounded-sm border border-border bg-background px-3 py-2.5 text-sm text-foreground shadow-lg motion-safe:animate-fade xl:whitespace-nowrap xl:border-0 xl:p-0 xl:shadow-none">
                  <Check aria-hidden="true" className="size-4 shrink-0 text-muted-foreground" />
                  {saved.message}
                </p>
              )}
            </div>
          </div>
        </header>

        <div data-el="classes" className="min-w-0 flex flex-col w-full">
          <ClassStrip
            options={CLASSES.map((value) => ({
              value,
              label: CLASS_LABEL[value],
              enabled: rulesOf(rules, value).map((rule) => rule.enabled),
            }))}
            value={chosen}
            onChange={(value) => {
              setChosen(value);
              setSaved(null);
            }}
          />
        </div>

        <div
          data-el="work"
          className="min-w-0 flex flex-col w-full gap-4 lg:flex-row lg:gap-6 lg:items-start lg:max-xl:flex-col lg:max-xl:items-stretch"
        >
          <div data-el="checklist" className="min-w-0 flex flex-col w-full lg:flex-1 lg:w-auto">
            <RuleRegister
              classLabel={CLASS_LABEL[chosen]}
              functionCount={functions.filter((item) => item.class === chosen).length}
              rules={shown}
              currentId={editing?.id ?? saved?.id}
              rewording={editing !== undefined}
              compact={form !== null}
              onToggle={(id, enabled) => setRules((all) => all.map((rule) => (rule.id === id ? { ...rule, enabled } : rule)))}
              onReword={(id) => openForm({ mode: "reword", id })}
            />
          </div>

          {form && (
            <div
              ref={formBox}
              data-el="form"
              className="min-w-0 flex flex-col w-full lg:flex-none lg:w-[384px] scroll-mb-4 scroll-mt-14 max-xl:order-first max-xl:pb-2 lg:scroll-mt-6 lg:max-xl:w-full xl:sticky xl:top-6"
            >
              <RuleEditor
                key={editing ? `reword-${editing.id}` : "new"}
                classLabel={CLASS_LABEL[editing?.class ?? chosen]}
                rule={editing}
                onSave={save}
                onCancel={() => closeForm()}
              />
            </div>
          )}
        </div>
      </div>
    </AppShell>
  );
}

export const States = {
  "adding-rule": () => <RuleManagementPage initial="adding-rule" />,
  "rewording-rule": () => <RuleManagementPage initial="rewording-rule" />,
};

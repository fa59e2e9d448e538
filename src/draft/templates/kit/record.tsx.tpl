// A draft, made by rule.

import { useState } from "react";
import { ArrowLeft } from "lucide-react";
import { Button } from "./button";
import { Field } from "./field";
import { formatDay, formatNumber } from "./format";

export interface List {
  name: string;
  href: string;
}

export interface RecordViewProps {
  record: { title: string; detail: string; status: string; updated: string; amount: number };
  /** The list that it belongs to. */
  list: List;
  onChange: (fields: { detail?: string; status?: "Active" | "Done" }) => void;
}

const page = "mx-auto flex max-w-[1160px] flex-col items-start gap-7 p-5 lg:gap-8 lg:p-12";
const heading = "font-display text-3xl font-semibold tracking-tight wrap-anywhere lg:text-4xl";

function Up({ list }: { list: List }) {
  return (
    <a href={list.href} className="flex items-center gap-1.5 py-1 text-sm font-medium wrap-anywhere hover:underline">
      <ArrowLeft aria-hidden className="size-4 shrink-0 text-primary" /> {list.name}
    </a>
  );
}

export function RecordView({ record, list, onChange }: RecordViewProps) {
  const [isSaved, setSaved] = useState(false);
  const isDone = record.status === "Done";
  const facts = { Status: record.status, Updated: formatDay(record.updated), Amount: formatNumber(record.amount) };
  return (
    <div className={page}>
      <div className="flex flex-col items-start gap-3">
        <Up list={list} />
        <h1 className={heading}>{record.title}</h1>
      </div>
      <dl className="grid w-full max-w-2xl grid-cols-3 gap-4 lg:gap-10">
        {Object.entries(facts).map(([name, value]) => (
          <div key={name} className="min-w-0 border-t pt-3">
            <dt className="text-sm text-muted-foreground">{name}</dt>
            <dd className="mt-1 font-display text-xl font-semibold tabular-nums">{value}</dd>
          </div>
        ))}
      </dl>
      <form
        onChange={() => setSaved(false)}
        onSubmit={(event) => {
          event.preventDefault();
          onChange({ detail: String(new FormData(event.currentTarget).get("detail")) });
          setSaved(true);
        }}
        className="flex w-full max-w-2xl flex-col gap-5 rounded-lg border bg-card p-6 text-card-foreground shadow-sm"
      >
        <Field label="Notes" name="detail" rows={4} defaultValue={record.detail} />
        <div className="flex flex-wrap items-center gap-3">
          <Button type="submit">Save notes</Button>
          <Button quiet onClick={() => onChange({ status: isDone ? "Active" : "Done" })}>
            {isDone ? "Reopen" : "Mark as done"}
          </Button>
          <p role="status" className="text-sm text-muted-foreground">{isSaved && "Saved"}</p>
        </div>
      </form>
    </div>
  );
}

export function NotFound({ list }: { list: List }) {
  return (
    <div className={page}>
      <div>
        <h1 className={heading}>There is no such entry</h1>
        <p className="mt-2 text-muted-foreground">The address may be mistyped, or from before the data was reset.</p>
      </div>
      <Up list={list} />
    </div>
  );
}

export function Preview() {
  const [record, setRecord] = useState({ title: "An entry", detail: "", status: "Active", updated: "2026-03-16", amount: 120 });
  return <RecordView record={record} list={{ name: "All entries", href: "#/" }} onChange={(fields) => setRecord({ ...record, ...fields })} />;
}

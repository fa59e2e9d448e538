// A draft, made by rule from the brief's own words.

import { useState } from "react";
import { Check } from "lucide-react";

export interface Item {
  title: string;
  detail: string;
  status?: string;
  updated?: string;
  amount?: number;
}

export interface Props {
  title: string;
  items: Item[];
}

const field = "mt-1.5 w-full rounded-md border border-input bg-card px-3 py-2 font-normal";
const kinds = ["email", "password", "date"];

export default function FormBlock({ title, items }: Props) {
  const [isSent, setSent] = useState(false);
  return (
    <form
      onChange={() => setSent(false)}
      onSubmit={(event) => {
        event.preventDefault();
        setSent(true);
      }}
      className="flex flex-col gap-5 rounded-lg border bg-card p-6 text-card-foreground shadow-sm lg:p-8"
    >
      {items.map((item, index) => (
        <label key={index} className="text-sm font-medium wrap-anywhere">
          {item.title}
          {item.title === "Notes" ? <textarea rows={4} className={field} /> : <input type={kinds.find((kind) => item.title.toLowerCase() === kind) ?? "text"} className={field} />}
        </label>
      ))}
      <div className="flex items-center gap-4">
        <button className="rounded-md bg-primary px-5 py-2.5 text-sm font-medium wrap-anywhere text-primary-foreground shadow-sm transition hover:shadow-md">{title}</button>
        <p role="status" className="flex items-center gap-1.5 text-sm text-muted-foreground">
          {isSent && <Check aria-hidden className="size-4 text-success" />}
          {isSent && "Done"}
        </p>
      </div>
    </form>
  );
}

export function Preview() {
  const items: Item[] = [
    { title: "Title", detail: "", amount: 77 },
    { title: "Date", detail: "", amount: 114 },
    { title: "Notes", detail: "", amount: 151 },
  ];
  return (
    <div className="max-w-4xl">
      <FormBlock title={"Save"} items={items} />
    </div>
  );
}

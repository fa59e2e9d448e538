import { useState } from "react";
import { Plus, Search } from "lucide-react";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { formatDay, formatNumber } from "@/components/ui/format";

const dots: Record<string, string> = { Active: "bg-primary", Planned: "bg-warning", Done: "bg-success" };

function Add({ onSave }: Required<Pick<Props, "onSave">>) {
  const [isOpen, setOpen] = useState(false);
  return (
    <Dialog
      open={isOpen}
      onOpenChange={setOpen}
      title="New entry"
      trigger={
        <Button>
          <Plus aria-hidden className="size-4" /> Add entry
        </Button>
      }
    >
      <form
        className="flex flex-col gap-5"
        onSubmit={(event) => {
          event.preventDefault();
          const form = new FormData(event.currentTarget);
          onSave({ title: String(form.get("title")), detail: String(form.get("detail")), amount: Number(form.get("amount")) });
          setOpen(false);
        }}
      >
        <Field label="Title" name="title" required />
        <Field label="Amount" name="amount" type="number" min={0} />
        <Field label="Notes" name="detail" rows={3} />
        <Button type="submit">Save</Button>
      </form>
    </Dialog>
  );
}

export default function NAME({ title, items, hrefOf, onSave }: Props) {
  const [query, setQuery] = useState("");
  const [status, setStatus] = useState("All");
  const shown = items.filter(
    (item) => (status === "All" || (item.status ?? "Active") === status) && `${item.title} ${item.detail}`.toLowerCase().includes(query.toLowerCase()),
  );
  return (
    <section aria-label={title} className="rounded-lg border bg-card text-card-foreground shadow-sm">
      <div className="flex flex-wrap items-center gap-3 border-b p-4">
        <label className="flex min-w-0 flex-1 basis-56 items-center gap-2 rounded-md border px-3 focus-within:border-ring">
          <Search aria-hidden className="size-4 shrink-0 text-muted-foreground" />
          <input type="search" aria-label="Search" placeholder="Search" value={query} onChange={(event) => setQuery(event.target.value)} className="h-9 w-full text-sm outline-none" />
        </label>
        <div className="flex rounded-md bg-muted p-0.5">
          {["All", ...Object.keys(dots)].map((option) => (
            <button
              key={option}
              type="button"
              aria-pressed={option === status}
              onClick={() => setStatus(option)}
              className={`rounded-md px-3 py-1.5 text-sm font-medium ${option === status ? "bg-card shadow-sm" : "text-muted-foreground hover:text-foreground"}`}
            >
              {option}
            </button>
          ))}
        </div>
        {onSave && <Add onSave={onSave} />}
      </div>
      {shown.length === 0 && <p className="px-5 py-20 text-center text-muted-foreground">{items.length === 0 ? "Nothing here yet." : "Nothing matches."}</p>}
      <ul className="divide-y">
        {shown.map((item, index) => (
          <li key={item.id ?? index} className={`relative flex items-baseline gap-4 px-5 py-4 lg:gap-6 ${hrefOf ? "transition hover:bg-muted" : ""}`}>
            <div className="min-w-0 flex-1">
              <a href={hrefOf?.(item)} className="block font-medium wrap-anywhere after:absolute after:inset-0">
                <span className="sr-only">Open </span>
                {item.title}
              </a>
              {item.detail && <p className="mt-0.5 line-clamp-2 text-sm wrap-anywhere text-muted-foreground">{item.detail}</p>}
            </div>
            <span className="flex w-18 shrink-0 items-center gap-2 text-sm">
              <span className={`size-2 shrink-0 rounded-full ${dots[item.status ?? "Active"]}`} />
              {item.status ?? "Active"}
            </span>
            {item.updated && <span className="hidden w-14 text-right text-sm text-muted-foreground tabular-nums lg:block">{formatDay(item.updated)}</span>}
            <span className="w-10 shrink-0 text-right text-sm tabular-nums">{formatNumber(item.amount ?? 0)}</span>
          </li>
        ))}
      </ul>
      {shown.length > 0 && (
        <p className="flex justify-between border-t px-5 py-4 text-sm font-medium">
          Total <span className="tabular-nums">{formatNumber(shown.reduce((sum, item) => sum + (item.amount ?? 0), 0))}</span>
        </p>
      )}
    </section>
  );
}

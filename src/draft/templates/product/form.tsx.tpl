import { useState } from "react";
import { Check } from "lucide-react";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";

const kinds = ["email", "password", "date"];

export default function NAME({ title, items, latest, hrefOf, onSave }: Props) {
  const [isSent, setSent] = useState(false);
  const link = latest && hrefOf?.(latest);
  return (
    <form
      onChange={() => setSent(false)}
      onSubmit={(event) => {
        event.preventDefault();
        const form = new FormData(event.currentTarget);
        const typed = (name = "") => String(form.get(name) ?? "");
        onSave?.({ title: typed(items[0]?.title), updated: typed("Date"), detail: typed("Notes") });
        event.currentTarget.reset();
        setSent(true);
      }}
      className="flex flex-col gap-5 rounded-lg border bg-card p-6 text-card-foreground shadow-sm lg:p-8"
    >
      {items.map((item, index) => (
        <Field key={index} label={item.title} name={item.title} required={index === 0} rows={item.title === "Notes" ? 4 : 1} type={kinds.find((kind) => item.title.toLowerCase() === kind) ?? "text"} />
      ))}
      <div className="flex flex-wrap items-center gap-4">
        <Button type="submit">{title}</Button>
        <p role="status" className="flex min-w-0 items-center gap-1.5 text-sm wrap-anywhere text-muted-foreground">
          {isSent && <Check aria-hidden className="size-4 shrink-0 text-success" />}
          {!latest && isSent && "Done"}
          {latest && (
            <span>
              Newest:{" "}
              <a href={link} className={link ? "text-foreground underline" : "text-foreground"}>
                {latest.title}
              </a>
            </span>
          )}
        </p>
      </div>
    </form>
  );
}

import { Switch } from "radix-ui";
import { isToday } from "@/components/ui/format";

export default function NAME({ title, items, onSave }: Props) {
  return (
    <ul aria-label={title} className="max-w-3xl divide-y rounded-lg border bg-card text-card-foreground shadow-sm">
      {items.map((item, index) => (
        <li key={item.id ?? index} className="flex items-center gap-6 px-5 py-4">
          <div className="min-w-0 flex-1">
            <p className="font-medium wrap-anywhere">{item.title}</p>
            {item.detail && <p className="mt-0.5 text-sm wrap-anywhere text-muted-foreground">{item.detail}</p>}
            {item.updated && isToday(item.updated) && <p className="mt-1 text-xs text-muted-foreground">Changed today</p>}
          </div>
          <Switch.Root
            aria-label={item.title}
            checked={onSave && item.status !== "Planned"}
            onCheckedChange={(isOn) => onSave?.({ id: item.id, status: isOn ? "Active" : "Planned" })}
            className="h-6 w-11 shrink-0 rounded-full bg-input p-0.5 transition data-[state=checked]:bg-primary"
          >
            <Switch.Thumb className="block size-5 rounded-full bg-card shadow-sm transition data-[state=checked]:translate-x-5" />
          </Switch.Root>
        </li>
      ))}
    </ul>
  );
}

import { useState } from "react";

function Row({ item, initial }: { item: Item; initial: boolean }) {
  const [isOn, setOn] = useState(initial);
  return (
    <li className="flex items-center gap-6 px-5 py-4">
      <div className="min-w-0 flex-1">
        <p className="font-medium wrap-anywhere">{item.title}</p>
        {item.detail && <p className="mt-0.5 text-sm wrap-anywhere text-muted-foreground">{item.detail}</p>}
      </div>
      <button type="button" role="switch" aria-checked={isOn} aria-label={item.title} onClick={() => setOn(!isOn)} className={`h-6 w-11 shrink-0 rounded-full p-0.5 transition ${isOn ? "bg-primary" : "bg-input"}`}>
        <span className={`block size-5 rounded-full bg-card shadow-sm transition ${isOn ? "translate-x-5" : ""}`} />
      </button>
    </li>
  );
}

export default function NAME({ title, items }: Props) {
  return (
    <ul aria-label={title} className="max-w-3xl divide-y rounded-lg border bg-card text-card-foreground shadow-sm">
      {items.map((item, index) => (
        <Row key={index} item={item} initial={index % 3 !== 2} />
      ))}
    </ul>
  );
}

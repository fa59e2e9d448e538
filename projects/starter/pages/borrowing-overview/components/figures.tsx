// A draft, made by rule from the brief's own words.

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

export default function FiguresBlock({ title, items }: Props) {
  return (
    <section aria-label={title}>
      <dl className="grid grid-cols-3 gap-4 lg:gap-10">
        {items.slice(0, 3).map((item, index) => (
          <div key={index} className="flex min-w-0 flex-col-reverse justify-end border-t pt-3">
            <dt className="mt-1 line-clamp-2 text-sm wrap-anywhere text-muted-foreground">{item.title}</dt>
            <dd className="font-display text-3xl font-semibold tabular-nums lg:text-4xl">{item.amount ?? 0}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

export function Preview() {
  const items: Item[] = [
    { title: "Loans this month", detail: "Tools that changed hands", amount: 77 },
    { title: "Days on loan", detail: "Added up over every tool", amount: 114 },
    { title: "Pounds saved", detail: "What hiring them would have cost", amount: 151 },
  ];
  return (
    <div className="max-w-4xl">
      <FiguresBlock title={"At a glance"} items={items} />
    </div>
  );
}

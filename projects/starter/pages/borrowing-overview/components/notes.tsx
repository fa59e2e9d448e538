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

export default function NotesBlock({ title, items }: Props) {
  return (
    <section>
      <h2 className="font-display font-semibold">{title}</h2>
      <ul className="mt-2 divide-y text-sm">
        {items.map((item, index) => (
          <li key={index} className="py-3 wrap-anywhere">
            <p className="font-medium">{item.title}</p>
            {item.detail && <p className="mt-0.5 line-clamp-3 text-muted-foreground">{item.detail}</p>}
          </li>
        ))}
      </ul>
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
      <NotesBlock title={"Good to know"} items={items} />
    </div>
  );
}

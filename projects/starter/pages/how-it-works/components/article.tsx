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

export default function ArticleBlock({ title, items }: Props) {
  return (
    <article aria-label={title}>
      {items.map((item, index) => (
        <section key={index} className="flex flex-col gap-x-12 gap-y-2 border-t py-6 lg:flex-row lg:py-8">
          <h2 className={`font-display text-xl font-semibold wrap-anywhere ${item.detail ? "lg:w-72 lg:shrink-0" : ""}`}>{item.title}</h2>
          {item.detail && <p className="max-w-2xl min-w-0 wrap-anywhere text-muted-foreground lg:text-lg">{item.detail}</p>}
        </section>
      ))}
    </article>
  );
}

export function Preview() {
  const items: Item[] = [
    { title: "Ask first", detail: "The owner confirms each loan, and can always say no", amount: 77 },
    { title: "Bring it back as you found it", detail: "Clean, charged and on time", amount: 114 },
    { title: "Own up", detail: "If something breaks, tell the owner that day and settle it between you", amount: 151 },
    { title: "Like a well-kept workshop: green", detail: "", amount: 188 },
  ];
  return (
    <div className="max-w-4xl">
      <ArticleBlock title={"How it works"} items={items} />
    </div>
  );
}

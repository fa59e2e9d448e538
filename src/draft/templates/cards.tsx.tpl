export default function NAME({ title, items }: Props) {
  return (
    <section aria-label={title}>
      <ol className="grid gap-x-10 gap-y-8 lg:grid-cols-3 lg:gap-y-12">
        {items.map((item, index) => (
          <li key={index} className="min-w-0 border-t pt-4">
            <span className="font-mono text-sm text-muted-foreground">{String(index + 1).padStart(2, "0")}</span>
            <h2 className="mt-2 font-display text-xl font-semibold wrap-anywhere">{item.title}</h2>
            {item.detail && <p className="mt-2 line-clamp-4 wrap-anywhere text-muted-foreground">{item.detail}</p>}
          </li>
        ))}
      </ol>
    </section>
  );
}

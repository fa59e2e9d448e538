export default function NAME({ title, items }: Props) {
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

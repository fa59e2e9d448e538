export default function NAME({ title, items }: Props) {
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

export default function NAME({ title, items }: Props) {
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

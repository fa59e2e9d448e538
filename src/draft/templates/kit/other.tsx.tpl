// A draft cannot draw this piece, and so describes it.

export function Preview() {
  return <p className="max-w-xl rounded-lg border border-dashed p-5 text-sm wrap-anywhere text-muted-foreground">{[[ (id ~ ": " ~ description) | js ]]}</p>;
}

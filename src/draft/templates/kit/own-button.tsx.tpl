import type { ComponentProps } from "react";

[% if has_outline %]
function Button({ quiet = false, ...rest }: ComponentProps<typeof KitButton> & { quiet?: boolean }) {
  return <KitButton type="button" variant={quiet ? "outline" : undefined} {...rest} />;
}
[% else %]
function Button({ quiet: _, ...rest }: ComponentProps<typeof KitButton> & { quiet?: boolean }) {
  return <KitButton type="button" {...rest} />;
}
[% endif %]

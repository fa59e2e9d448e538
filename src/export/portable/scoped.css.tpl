/* The theme of the pages in this folder. It holds only while one of them is shown, and leaves the app's own alone. */

@layer theme, base, components, utilities;
@import "tailwindcss/theme.css" theme(reference);
@import "./fonts.css";
@source "./**/*.{ts,tsx}";
[% if more_sources %]
@source [[ more_sources | js ]];
[% endif %]

[% if dark and not has_mode_switch %]
@custom-variant dark (@media (prefers-color-scheme: dark));
[% else %]
@custom-variant dark (&:where(.dark *, [data-theme="dark"] *, [data-mode="dark"] *)[[ "" if dark else ":not(*)" ]]);
[% endif %]
[[ variants ]]
@theme reference {
  --color-*: initial;
[[ variables ]]}

@theme inline reference {
[[ inks ]]}

@theme inline {
[[ animations ]]
}

:root:has([data-design]) {
  [[ scheme ]]
[[ variables ]]
[[ body ]]    font-family: var(--font-body);
  }
}

[% if dark and has_mode_switch %]
:root:has([data-design]):is(.dark, [data-theme="dark"], [data-mode="dark"], :has(> .dark)) {
[[ dark ]]}

[% elif dark %]
@media (prefers-color-scheme: dark) {
  :root:has([data-design]) {
[[ dark ]]  }
}

[% endif %]
@layer base {
  :root:has([data-design]) {
  code, kbd, pre, samp { font-family: var(--font-mono); }
[[ base ]]
  }
}

@layer utilities {
  :root:has([data-design]) {
    @tailwind utilities source(none);
  }
}

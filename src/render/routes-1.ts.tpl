// The route table, made from ia/sitemap.json.

import type { LucideIcon } from "lucide-react";
import { [% for icon in icons %][[ icon ]] as [[ icon ]]Glyph[[ "" if loop.last else ", " ]][% endfor %] } from "lucide-react";

export interface Route {
  id: string;
  name: string;
  href: string;
  /** Whether the shared navigation lists it. */
  nav: boolean;
  icon: LucideIcon;
}

export const routes: Route[] = [
[% for screen in screens %]
  { id: [[ screen.id | js ]], name: [[ screen.name | js ]], href: [[ ("#/" ~ screen.id) | js ]], nav: [[ screen.nav | js ]], icon: [[ screen.icon ]]Glyph },
[% endfor %]
];

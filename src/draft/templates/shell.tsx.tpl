// A draft, made by rule from the brief's own words.

import { useEffect, useRef, useState, type ReactNode } from "react";
import { routes } from "@/routes";

export interface Props {
  /** The id of the screen shown. */
  current: string;
  children: ReactNode;
}

const product = [[ name | js ]];
const screens = routes.filter((route) => route.nav);
/** A longer navigation folds the rest away. */
const MOST_SHOWN = 16;

export default function AppShell({ current, children }: Props) {
  const [isUnfolded, setUnfolded] = useState(false);
  const shown = isUnfolded ? screens : screens.filter((route, index) => index < MOST_SHOWN || route.id === current);
  const list = useRef<HTMLUListElement>(null);
  useEffect(() => {
    const link = list.current?.querySelector<HTMLElement>("[aria-current]");
    if (link && list.current && link.offsetLeft + link.offsetWidth > list.current.clientWidth) list.current.scrollLeft = link.offsetLeft - 48;
  }, [current]);

  return (
    <div className="flex min-h-screen flex-col[[ ' lg:flex-row' if rail ]]">
[% if rail %]
      <header className="h-[104px] shrink-0 border-b bg-card lg:h-auto lg:w-[[ '[' ~ rail ]]px] lg:border-r lg:border-b-0">
        <div className="lg:sticky lg:top-0 lg:max-h-screen lg:overflow-y-auto lg:py-4">
[% else %]
      <header className="h-[104px] shrink-0 border-b bg-card lg:h-[64px]">
        <div className="mx-auto max-w-[1160px] lg:flex lg:h-full lg:items-center lg:justify-between lg:gap-6 lg:px-7">
[% endif %]
          <div className="flex h-14 items-center gap-2.5 px-5[[ '' if rail else ' lg:max-w-sm lg:shrink-0' ]]">
            <span aria-hidden className="grid size-7 shrink-0 place-items-center rounded-md bg-primary font-display text-sm font-bold text-primary-foreground">
              {Array.from(product)[0]}
            </span>
            <span className="line-clamp-2 font-display leading-tight font-semibold wrap-anywhere">{product}</span>
            <span className="ml-auto rounded-sm bg-muted px-1.5 py-0.5 text-xs text-muted-foreground">Draft</span>
          </div>
          <nav aria-label="Main" className="min-w-0">
            <ul ref={list} className="relative flex gap-1 overflow-x-auto px-3 py-1 [scrollbar-width:none][[ ' lg:mt-3 lg:flex-col' if rail ]]">
              {shown.map((route) => (
                <li key={route.id} className="shrink-0">
                  <a
                    href={route.href}
                    aria-current={route.id === current ? "page" : undefined}
                    className={`flex items-center gap-2.5 rounded-md px-2.5 py-2 text-sm font-medium transition ${
                      route.id === current ? "bg-secondary text-secondary-foreground" : "text-muted-foreground hover:bg-muted hover:text-foreground"
                    }`}
                  >
                    <route.icon aria-hidden className="size-4 shrink-0[[ '' if rail else ' lg:hidden' ]]" />
                    <span className="truncate">{route.[[ "label" if is_product else "name" ]]}</span>
                  </a>
                </li>
              ))}
              {shown.length < screens.length && (
                <li className="shrink-0">
                  <button type="button" onClick={() => setUnfolded(true)} className="w-full rounded-md px-2.5 py-2 text-left text-sm font-medium text-foreground transition hover:bg-muted">
                    {screens.length - shown.length} more
                  </button>
                </li>
              )}
            </ul>
          </nav>
        </div>
      </header>
      <main className="min-w-0 flex-1">{children}</main>
    </div>
  );
}

export function Preview() {
  return (
    <AppShell current={routes[0].id}>
      <p className="p-12 text-muted-foreground">The page goes here.</p>
    </AppShell>
  );
}

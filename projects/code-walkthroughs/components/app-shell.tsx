import { useEffect, useId, useRef, useState } from "react";
import type { FocusEvent, MouseEvent, ReactNode } from "react";
import { Menu, X } from "lucide-react";
import { routes } from "@/routes";

export interface Props {
  /** The id of the screen shown. If it is not a navigation place, nothing is marked. */
  current: string;
  /**
   * The page, in a `<main>` with no padding, heading or panel. On desktop the shell takes a 208px rail at the left and
   * nothing above, so `lg:h-dvh` fills the window. On mobile it takes a sticky 48px bar at the top (z-30).
   */
  children: ReactNode;
}

function Mark() {
  return (
    <svg viewBox="0 0 24 24" aria-hidden="true" fill="none" className="size-6 shrink-0">
      <path d="M2 13v10M2 18h21M7 18l7.5-7.5" strokeWidth={2} className="stroke-muted-foreground" />
      <circle cx={18.5} cy={6.5} r={4} className="fill-primary" />
    </svg>
  );
}

export default function AppShell({ current, children }: Props) {
  const mainId = useId();
  const navId = useId();
  const main = useRef<HTMLElement>(null);
  const toggle = useRef<HTMLButtonElement>(null);
  const [open, setOpen] = useState(false);
  const places = routes.filter((route) => route.nav);

  useEffect(() => {
    if (!open) return;
    const desktop = window.matchMedia("(min-width: 1024px)");
    const close = () => setOpen(false);
    const onKey = (event: KeyboardEvent) => {
      if (event.key !== "Escape") return;
      event.stopPropagation();
      close();
      toggle.current?.focus();
    };
    window.addEventListener("keydown", onKey, true);
    desktop.addEventListener("change", close);
    return () => {
      window.removeEventListener("keydown", onKey, true);
      desktop.removeEventListener("change", close);
    };
  }, [open]);

  function skip(event: MouseEvent<HTMLAnchorElement>) {
    event.preventDefault();
    const page = main.current;
    if (!page) return;
    page.tabIndex = -1;
    page.addEventListener("blur", () => page.removeAttribute("tabindex"), { once: true });
    page.focus();
  }

  function closeOnLeaving(event: FocusEvent<HTMLElement>) {
    if (event.relatedTarget && !event.currentTarget.contains(event.relatedTarget)) setOpen(false);
  }

  return (
    <div className="flex min-h-dvh flex-col bg-background font-body text-sm text-foreground lg:flex-row">
      <header
        onBlur={closeOnLeaving}
        className="sticky top-0 z-30 h-12 shrink-0 border-b border-border bg-background lg:relative lg:h-auto lg:w-52 lg:border-b-0 lg:border-r"
      >
        <a
          href={`#${mainId}`}
          onClick={skip}
          className="fixed left-2 top-2 z-40 flex h-8 -translate-y-16 items-center rounded-sm border border-input bg-secondary px-3 text-sm font-medium text-secondary-foreground ring-ring focus:translate-y-0 focus-visible:ring-2"
        >
          Skip to the page
        </a>

        <div className="h-full lg:sticky lg:top-0 lg:h-auto lg:max-h-dvh lg:overflow-y-auto">
          <div className="flex h-full items-center gap-2 pl-4 pr-1 lg:h-14">
            <Mark />
            <span className="min-w-0 flex-1 truncate font-display text-sm font-semibold">Code Walkthroughs</span>
            {places.length > 0 && (
              <button
                ref={toggle}
                type="button"
                aria-expanded={open}
                aria-controls={navId}
                onClick={() => setOpen(!open)}
                className={`flex h-11 shrink-0 items-center gap-2 rounded-sm px-3 text-sm font-medium ring-ring hover:bg-muted hover:text-foreground focus-visible:ring-2 lg:hidden ${
                  open ? "text-foreground" : "text-muted-foreground"
                }`}
              >
                Menu
                {open ? <X aria-hidden="true" className="size-4" /> : <Menu aria-hidden="true" className="size-4" />}
              </button>
            )}
          </div>

          {open && (
            <div
              aria-hidden="true"
              onClick={() => setOpen(false)}
              className="fixed inset-x-0 bottom-0 top-12 bg-background/80 motion-safe:animate-fade lg:hidden"
            />
          )}

          {places.length > 0 && (
            <nav
              id={navId}
              aria-label="Main"
              className={
                open
                  ? "absolute inset-x-0 top-12 max-h-[calc(100dvh-3rem)] overflow-y-auto border-b border-border bg-background py-2 shadow-lg motion-safe:animate-fade"
                  : "hidden pb-4 lg:block"
              }
            >
              <ul>
                {places.map((place) => {
                  const Icon = place.icon;
                  const here = place.id === current;
                  return (
                    <li key={place.id}>
                      <a
                        href={place.href}
                        aria-current={here ? "page" : undefined}
                        onClick={() => setOpen(false)}
                        className={`flex h-11 items-center gap-3 border-l-2 pl-4.5 pr-3 text-sm font-medium ring-ring -outline-offset-2 focus-visible:ring-2 focus-visible:ring-inset lg:h-9 ${
                          here
                            ? "border-primary bg-primary/10 text-foreground"
                            : "border-transparent text-muted-foreground hover:bg-muted hover:text-foreground"
                        }`}
                      >
                        <Icon aria-hidden="true" strokeWidth={1.5} className="size-4 shrink-0" />
                        <span className="min-w-0 truncate">{place.name}</span>
                      </a>
                    </li>
                  );
                })}
              </ul>
            </nav>
          )}
        </div>
      </header>

      <main ref={main} id={mainId} className="min-w-0 flex-1">
        {children}
      </main>
    </div>
  );
}

export function Preview() {
  const places = routes.filter((route) => route.nav);
  const place = places[1] ?? places[0];
  const paths = [
    ["POST /orders", "4/9"],
    ["GET /orders/:id", "5/5"],
    ["POST /refunds", "3/7"],
    ["expire-carts", "1/4"],
  ];
  return (
    <AppShell current={place?.id ?? ""}>
      <div className="border-b border-border p-4">
        <h1 className="font-display text-2xl font-semibold">{place?.name ?? "Overview"}</h1>
        <p className="mt-1 text-muted-foreground">Choose a path to carry on reviewing.</p>
      </div>
      <section className="max-w-xl p-4">
        <h2 className="font-display text-sm font-semibold uppercase tracking-widest">Paths</h2>
        <ul className="mt-2 divide-y divide-border">
          {paths.map(([name, count]) => (
            <li key={name} className="flex min-h-8 items-center justify-between gap-4 font-mono">
              <span className="min-w-0 truncate">{name}</span>
              <span className="font-medium tabular-nums">{count}</span>
            </li>
          ))}
        </ul>
      </section>
    </AppShell>
  );
}

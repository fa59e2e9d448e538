import { useId } from "react";
import type { MouseEvent, ReactNode } from "react";
import { routes } from "@/routes";

export interface Props {
  /** The id of the screen shown. If it is not a navigation place, nothing is marked. */
  current: string;
  /**
   * The page, in a full-width `<main>` with no padding and no heading. The shell draws the masthead (44px, or 64px on
   * desktop) and, on mobile, a fixed tab bar (64px plus the safe area, z-30), for which it already leaves room.
   */
  children: ReactNode;
}

function Mark() {
  return (
    <svg viewBox="0 0 28 28" aria-hidden="true" className="size-7 shrink-0">
      <path className="fill-art-2" d="M3.5 14C3.4 7.9 8 3 14 3s10.6 4.8 10.5 11Z" />
      <path className="fill-art-4" d="M0 16.2c8-2 19-2.1 28-.4-8 2.5-19 2.7-28 .4Z" />
      <path className="fill-art-3" d="M3.5 20.7c6.500-1.800 14.500-1.900 21-.3-6.500 2.100-14.500 2.200-21 .3Z" />
      <path className="fill-art-4" d="M8.500 24.700c3.500-1.500 8-1.500 11.500-.2-3.500 1.700-8 1.800-11.500.2Z" />
    </svg>
  );
}

export default function AppShell({ current, children }: Props) {
  const mainId = useId();
  const places = routes.filter((route) => route.nav);

  function skip(event: MouseEvent<HTMLAnchorElement>) {
    event.preventDefault();
    const main = document.getElementById(mainId);
    if (!main) return;
    main.tabIndex = -1;
    main.addEventListener("blur", () => main.removeAttribute("tabindex"), { once: true });
    main.focus();
  }

  return (
    <div className="relative flex min-h-dvh flex-col bg-background pb-[calc(4rem+env(safe-area-inset-bottom))] font-body text-foreground lg:pb-0">
      <header className="flex h-11 shrink-0 items-center justify-between gap-8 bg-background px-5 lg:relative lg:z-30 lg:h-16 lg:border-b-2 lg:border-foreground">
        <a
          href={`#${mainId}`}
          onClick={skip}
          className="fixed left-5 top-1 z-40 flex min-h-14 -translate-y-24 items-center rounded-sm bg-primary px-5 font-display text-lg uppercase tracking-wider text-primary-foreground ring-ring focus:translate-y-0 focus-visible:ring-4"
        >
          Skip to the page
        </a>

        <div className="flex shrink-0 items-center gap-2.5">
          <Mark />
          <span className="font-display text-base uppercase leading-none tracking-widest lg:text-xl">Slack Water</span>
        </div>

        {places.length > 0 && (
          <nav
            aria-label="Main"
            className="fixed inset-x-0 bottom-0 z-30 h-[calc(4rem+env(safe-area-inset-bottom))] border-t-2 border-foreground bg-background pb-[env(safe-area-inset-bottom)] lg:static lg:-mr-5 lg:h-full lg:min-w-0 lg:border-t-0 lg:pb-0"
          >
            <ul className="flex h-full">
              {places.map((place) => {
                const Icon = place.icon;
                const here = place.id === current;
                return (
                  <li key={place.id} className="min-w-0 flex-1 lg:flex-initial">
                    <a
                      href={place.href}
                      aria-current={here ? "page" : undefined}
                      className={`group relative flex h-full min-h-14 flex-col items-center justify-center gap-1 rounded-sm px-1 pt-1 text-sm font-semibold uppercase tracking-wider ring-ring focus-visible:ring-4 focus-visible:ring-inset lg:px-5 lg:pt-0 lg:tracking-widest ${
                        here ? "text-primary" : "text-foreground"
                      }`}
                    >
                      <span
                        aria-hidden="true"
                        className={`absolute inset-x-5 top-0 h-1 lg:bottom-0 lg:top-auto ${
                          here ? "bg-primary" : "group-hover:bg-foreground group-active:bg-foreground"
                        }`}
                      />
                      <Icon aria-hidden="true" className="size-5 shrink-0 lg:hidden" />
                      <span className="max-w-full truncate">{place.name}</span>
                    </a>
                  </li>
                );
              })}
            </ul>
          </nav>
        )}
      </header>

      <main id={mainId} className="min-w-0 flex-1">
        {children}
      </main>
    </div>
  );
}

export function Preview() {
  const tides = [
    ["High water", "04:52"],
    ["Low water", "11:08"],
    ["High water", "17:14"],
  ];
  return (
    <AppShell current={routes.find((route) => route.nav)?.id ?? ""}>
      <div className="flex h-[55svh] flex-col justify-between bg-art-1/40">
        <div className="px-5 pt-6">
          <h1 className="font-display text-5xl font-extrabold uppercase leading-none lg:text-[min(11vw,10rem)]">Swim at five</h1>
          <p className="mt-3 text-lg">High water, and hardly a ripple.</p>
        </div>
        <svg viewBox="0 0 1440 220" preserveAspectRatio="xMidYMax slice" aria-hidden="true" className="h-56 w-full">
          <circle cx="610" cy="104" r="50" className="fill-art-2" />
          <path className="fill-art-3" d="M0 116h1440v104H0Z" />
          <path className="fill-art-2" d="m780 142 34-70 48-34 180-18 398-12v134Z" />
          <path className="fill-art-4" d="m836 142 26-104 180-18 398-12v134Z" />
          <path className="fill-art-4" d="M0 168c240-22 420 12 700-6s500 8 740-8v66H0Z" />
          <path className="fill-art-1" d="M545 132q65-7 130 0-65 6-130 0Zm30 15q38-6 76 0-38 5-76 0Z" />
          <path className="fill-art-5" d="m820 220 46-58 110-32 190 14 274-40v116Z" />
        </svg>
      </div>
      <section className="mx-5 my-8 max-w-md border-t-4 border-foreground pt-4">
        <h2 className="font-display text-2xl font-bold uppercase tracking-wide">Tides</h2>
        <ul className="divide-y divide-border">
          {tides.map(([name, time]) => (
            <li key={time} className="flex items-baseline justify-between py-3 text-lg">
              <span>{name}</span>
              <span className="font-display tabular-nums">{time}</span>
            </li>
          ))}
        </ul>
      </section>
    </AppShell>
  );
}

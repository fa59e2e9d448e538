import { useEffect, useId, useRef, useState } from "react";
import type { ReactNode } from "react";
import CoveScene from "@/components/cove-scene";
import VerdictStamp from "@/components/verdict-stamp";
import { coves, homeCove } from "@/data/cove";
import type { Cove, CoveId } from "@/data/cove";

/**
 * A fixed modal with its own scrim, surface and `<h2>`. Mount it only while a cove is opened, outside any
 * transformed parent. It holds focus and the page's scroll while open, and gives both back on closing.
 */
export interface Props {
  cove: Cove;
  /** Whether this is the home cove now. Used in place of `cove.isHome`. */
  isHome: boolean;
  /** From 0 (low water) to 1 (high water). */
  tide: number;
  /** Leave the sheet open afterwards: the stamp lands where the button was. */
  onMakeHome: () => void;
  /** Called by Close, Escape and the scrim. */
  onClose: () => void;
}

const BUTTON =
  "min-h-14 w-full rounded-sm px-5 font-display text-lg uppercase tracking-wider ring-ring transition-colors duration-fast focus-visible:ring-4";

function seaOf(swellMetres: number): "calm" | "choppy" | "rough" {
  if (swellMetres <= 0.5) return "calm";
  return swellMetres < 1.4 ? "choppy" : "rough";
}

function Fact({ label, children }: { label: string; children: ReactNode }) {
  return (
    <div className="flex items-baseline gap-3 py-3">
      <dt className="w-26 shrink-0 whitespace-nowrap text-sm font-semibold uppercase tracking-widest text-muted-foreground">
        {label}
      </dt>
      <dd className="min-w-0 flex-1 break-words text-lg leading-snug">{children}</dd>
    </div>
  );
}

export default function CoveSheet({ cove, isHome, tide, onMakeHome, onClose }: Props) {
  const titleId = useId();
  const sheetRef = useRef<HTMLDivElement>(null);
  const closeRef = useRef<HTMLButtonElement>(null);

  useEffect(() => {
    const opener = document.activeElement;
    const overflow = document.body.style.overflow;
    document.body.style.overflow = "hidden";
    sheetRef.current?.focus({ preventScroll: true });
    return () => {
      document.body.style.overflow = overflow;
      if (opener instanceof HTMLElement) opener.focus({ preventScroll: true });
    };
  }, []);

  useEffect(() => {
    function onKeyDown(event: KeyboardEvent) {
      if (event.key === "Escape") {
        onClose();
        return;
      }
      if (event.key !== "Tab" || !sheetRef.current) return;
      const stops = Array.from(sheetRef.current.querySelectorAll<HTMLElement>('button, [tabindex="0"]'));
      const at = stops.findIndex((stop) => stop === document.activeElement);
      const next = event.shiftKey ? (at <= 0 ? stops.length - 1 : at - 1) : (at + 1) % stops.length;
      event.preventDefault();
      stops[next]?.focus();
    }
    document.addEventListener("keydown", onKeyDown);
    return () => document.removeEventListener("keydown", onKeyDown);
  }, [onClose]);

  const sea = seaOf(cove.swellMetres);
  const rough = sea === "rough";
  const exposed = cove.shelterToday === "exposed";

  return (
    <div className="fixed inset-0 z-50 flex items-end justify-center motion-safe:animate-fade lg:items-center">
      <div aria-hidden="true" onClick={onClose} className="absolute inset-0 bg-foreground/50" />

      <div
        ref={sheetRef}
        role="dialog"
        aria-modal="true"
        aria-labelledby={titleId}
        tabIndex={-1}
        style={{ outline: "none" }}
        className="relative flex max-h-[92svh] w-full max-w-xl flex-col overflow-hidden rounded-t-sm bg-background pb-[env(safe-area-inset-bottom)] font-body text-foreground shadow-lg lg:min-h-[min(32.5rem,92svh)] lg:w-236 lg:max-w-none lg:rounded-sm lg:pl-118"
      >
        <div
          role="group"
          aria-label={`About ${cove.name}`}
          tabIndex={0}
          className="min-h-0 grow overflow-y-auto overscroll-contain focus-visible:-outline-offset-4"
        >
          <div className="lg:absolute lg:inset-y-0 lg:left-0 lg:w-118">
            <CoveScene
              key={cove.id}
              cove={cove}
              size="card"
              tide={tide}
              sea={sea}
              swimmer={!exposed && !rough}
              className="min-h-60 w-full lg:h-full"
            >
              <h2
                id={titleId}
                className="break-words px-2 pt-2 font-display text-3xl font-extrabold uppercase leading-none lg:px-5 lg:pt-6 lg:text-4xl"
              >
                {cove.name}
              </h2>
            </CoveScene>
          </div>

          {(rough || exposed) && (
            <p
              className={`px-5 py-3 text-base lg:px-8 lg:py-4 lg:text-lg ${
                rough ? "bg-destructive text-destructive-foreground" : "bg-warning text-warning-foreground"
              }`}
            >
              <strong className="font-semibold">{rough ? "Too rough to swim today:" : "Open to today’s wind:"}</strong>{" "}
              <span className="whitespace-nowrap tabular-nums">{cove.swellMetres.toFixed(1)} m swell</span>
            </p>
          )}

          <dl className="divide-y divide-border px-5 py-1 lg:px-8 lg:pt-5">
            <Fact label="Shelter">
              <span className="block font-semibold">
                {cove.shelterToday.charAt(0).toUpperCase() + cove.shelterToday.slice(1)}
              </span>{" "}
              <span className="block">{cove.shelterNote}</span>
            </Fact>
            <Fact label="Walk">
              <span className="tabular-nums">{cove.walkMinutes} min</span>
            </Fact>
            <Fact label="Way in">{cove.wayIn}</Fact>
            <Fact label="Watch for">{cove.hazard}</Fact>
          </dl>
        </div>

        <div className="mx-5 shrink-0 border-t border-border py-4 lg:mx-8 lg:border-t-0 lg:pb-8">
          {!isHome && (
            <button
              type="button"
              onClick={() => {
                onMakeHome();
                closeRef.current?.focus();
              }}
              className={`${BUTTON} block bg-primary text-primary-foreground hover:bg-primary/90`}
            >
              Make it my home cove
            </button>
          )}
          <div role="status">
            {isHome && (
              <div className="flex min-h-14 items-center justify-center">
                <VerdictStamp label="Your home cove" tone="primary" />
              </div>
            )}
          </div>
          <button
            ref={closeRef}
            type="button"
            onClick={onClose}
            className={`${BUTTON} mt-3 block border-2 border-foreground text-foreground hover:bg-muted`}
          >
            Close
          </button>
        </div>
      </div>
    </div>
  );
}

export function Preview() {
  const cove = coves.find((item) => item.id === "pedn-golow") ?? homeCove;
  const [open, setOpen] = useState(true);
  const [homeId, setHomeId] = useState<CoveId>(homeCove.id);

  return (
    <div className="mx-auto min-h-svh w-full max-w-sm bg-background p-5">
      <button
        type="button"
        aria-haspopup="dialog"
        onClick={() => setOpen(true)}
        className={`${BUTTON} border-2 border-foreground text-foreground hover:bg-muted`}
      >
        Open {cove.name}
      </button>
      {open && (
        <CoveSheet
          cove={cove}
          isHome={homeId === cove.id}
          tide={0.7}
          onMakeHome={() => setHomeId(cove.id)}
          onClose={() => setOpen(false)}
        />
      )}
    </div>
  );
}

import { useState } from "react";
import { ChevronRight } from "lucide-react";
import CoveScene from "@/components/cove-scene";
import VerdictStamp from "@/components/verdict-stamp";
import { coves as sampleCoves, homeCove } from "@/data/cove";
import type { Cove, CoveId, Shelter } from "@/data/cove";

/** Bare posters and captions: no heading, surface or outer padding. The page shows the opened cove's facts. */
export interface Props {
  /** The five, in rank order. The first is hung large. */
  coves: Cove[];
  /** The cove that is stamped "Home". Used in place of `cove.isHome`. */
  homeId: CoveId;
  /** The cove whose facts are open, if any. */
  openId: CoveId | null;
  /** From 0 (low water) to 1 (high water). */
  tide: number;
  onOpen: (id: CoveId) => void;
}

const SHELTER_WORDS: Record<Shelter, string> = {
  sheltered: "Sheltered",
  "partly sheltered": "Partly sheltered",
  exposed: "Exposed",
};

function seaOf(swellMetres: number): "calm" | "choppy" | "rough" {
  if (swellMetres <= 0.5) return "calm";
  return swellMetres < 1.4 ? "choppy" : "rough";
}

function ShelterMark({ shelter }: { shelter: Shelter }) {
  return (
    <svg aria-hidden="true" viewBox="0 0 14 14" className="size-3.5 shrink-0">
      {shelter === "sheltered" && <circle cx="7" cy="7" r="6.5" className="fill-success" />}
      {shelter === "partly sheltered" && (
        <>
          <circle cx="7" cy="7" r="5.75" fill="none" strokeWidth="1.5" className="stroke-foreground" />
          <path d="M7 1a6 6 0 0 0 0 12Z" className="fill-foreground" />
        </>
      )}
      {shelter === "exposed" && <path d="M7 .5 14 13H0Z" className="fill-destructive" />}
    </svg>
  );
}

interface PosterProps {
  cove: Cove;
  lead: boolean;
  home: boolean;
  open: boolean;
  tide: number;
  onOpen: (id: CoveId) => void;
}

function Poster({ cove, lead, home, open, tide, onOpen }: PosterProps) {
  return (
    <button
      type="button"
      aria-haspopup="dialog"
      aria-expanded={open}
      onClick={() => onOpen(cove.id)}
      className="group relative flex w-full min-w-0 flex-col text-left font-body text-foreground ring-ring ring-offset-background focus-visible:ring-4 focus-visible:ring-offset-4"
    >
      <div aria-hidden="true" className={`relative aspect-[4/3] w-full ${lead ? "lg:aspect-auto lg:min-h-80 lg:grow" : ""}`}>
        <div className="absolute inset-0">
          <CoveScene
            cove={cove}
            size="card"
            tide={tide}
            sea={seaOf(cove.swellMetres)}
            swimmer={cove.shelterToday === "sheltered"}
            className="h-full w-full"
          />
        </div>
        {open && <div className="absolute inset-x-0 top-full h-1 bg-primary" />}
      </div>

      <div className={`flex w-full items-center justify-between gap-2 lg:mt-3 lg:min-h-8 ${lead ? "mt-3" : "mt-2.5"}`}>
        <span
          className={`min-w-0 break-words font-display font-bold uppercase decoration-2 underline-offset-4 group-hover:underline ${
            lead ? "text-2xl tracking-wide" : "text-base lg:text-lg xl:text-xl xl:tracking-wide"
          } ${open ? "text-primary" : ""}`}
        >
          {cove.name}
        </span>
        <ChevronRight
          aria-hidden="true"
          strokeWidth={2.5}
          strokeLinecap="square"
          strokeLinejoin="miter"
          className={`-mr-1 size-5 shrink-0 text-primary ${lead ? "" : "hidden xl:block"}`}
        />
      </div>

      <div
        className={`mt-1 flex w-full gap-x-3 border-t border-border pt-1.5 text-base ${
          lead ? "flex-wrap items-center justify-between" : "flex-col xl:flex-row xl:flex-wrap xl:items-center xl:justify-between"
        }`}
      >
        <span className="flex items-center gap-2 font-semibold">
          <ShelterMark shelter={cove.shelterToday} />
          {SHELTER_WORDS[cove.shelterToday]}
        </span>{" "}
        <span className="whitespace-nowrap tabular-nums text-muted-foreground">{cove.walkMinutes} min walk</span>
      </div>

      {home && (
        <div className={lead ? "absolute left-4 top-5 flex" : "absolute left-2 top-2 flex xl:left-3 xl:top-4"}>
          <VerdictStamp label="Home" tone="primary" size="sm" />
        </div>
      )}
    </button>
  );
}

export default function PosterWall({ coves, homeId, openId, tide, onOpen }: Props) {
  if (coves.length === 0) {
    return <p className="font-body text-lg text-muted-foreground">No other coves on this stretch of coast.</p>;
  }

  return (
    <ol className="grid w-full grid-cols-2 gap-x-4 gap-y-7 lg:grid-cols-[2.4fr_1fr_1fr] lg:gap-x-6">
      {coves.map((cove, index) => (
        <li key={cove.id} className={`flex min-w-0 ${index === 0 ? "col-span-2 lg:col-span-1 lg:row-span-2" : ""}`}>
          <Poster
            cove={cove}
            lead={index === 0}
            home={cove.id === homeId}
            open={cove.id === openId}
            tide={tide}
            onOpen={onOpen}
          />
        </li>
      ))}
    </ol>
  );
}

export function Preview() {
  const [openId, setOpenId] = useState<CoveId | null>(null);

  return (
    <div className="mx-auto w-full max-w-360 bg-background p-5 lg:p-10">
      <PosterWall
        coves={sampleCoves.filter((cove) => cove.rankToday > 1)}
        homeId={homeCove.id}
        openId={openId}
        tide={0.7}
        onOpen={(id) => setOpenId(id === openId ? null : id)}
      />
    </div>
  );
}

import { useId, useRef, useState } from "react";
import { ChevronDown, ChevronUp } from "lucide-react";
import { currentCodebase } from "@/data/codebase";
import type { GitRef } from "@/data/codebase";
import { currentComparison } from "@/data/comparison";

/**
 * Draws its own bg-card panel, the Base and Head headings, their helper text and the key hints.
 * The choices are native radios, so Tab and the arrows work; Enter is left to the page.
 */
export interface Props {
  refs: GitRef[];
  /** The name of the branch to mark "Checked out". */
  checkedOutBranch: string;
  /** The name of the chosen base. */
  baseRef: string;
  /** The name of the chosen head. */
  headRef: string;
  onBaseChange: (name: string) => void;
  onHeadChange: (name: string) => void;
}

interface Group {
  label: string;
  refs: GitRef[];
}

// Desktop heights of a group label (h-8) and a row (h-11), which the track is drawn to meet.
const LABEL = 32;
const ROW = 44;
const GUTTER = 128;
const TURN = 16;

const KEY = "rounded-sm border border-current px-1 font-mono text-xs";

const dateFormat = new Intl.DateTimeFormat("en-GB", {
  day: "numeric",
  month: "short",
  year: "numeric",
  timeZone: "UTC",
});

function formatDate(iso: string) {
  return dateFormat.format(new Date(`${iso.slice(0, 10)}T00:00:00Z`));
}

/** Track from one row to the neck: level, a 45° turn, along the ladder, and a 45° turn back to level. */
function leg(side: "base" | "head", y: number, neck: number, reach: number) {
  const x = (n: number) => (side === "base" ? n : GUTTER - n);
  if (y === neck) return `M${x(0)} ${y}H${x(reach)}`;
  const turn = y < neck ? TURN : -TURN;
  return `M${x(0)} ${y}H${x(18)}L${x(18 + TURN)} ${y + turn}V${neck - turn}L${x(18 + 2 * TURN)} ${neck}H${x(reach)}`;
}

function Route({ groups, base, head }: { groups: Group[]; base?: GitRef; head?: GitRef }) {
  const rows: { name: string; y: number }[] = [];
  let height = 0;
  for (const group of groups) {
    height += LABEL;
    for (const item of group.refs) {
      rows.push({ name: item.name, y: height + ROW / 2 });
      height += ROW;
    }
  }
  const neck = rows[Math.floor(rows.length / 2)]?.y ?? 0;
  const from = rows.find((row) => row.name === base?.name);
  const to = rows.find((row) => row.name === head?.name);
  const same = !!base && !!head && base.shortHash === head.shortHash;
  const reach = same ? 57 : GUTTER / 2;

  return (
    <svg
      aria-hidden="true"
      width={GUTTER}
      height={height}
      viewBox={`0 0 ${GUTTER} ${height}`}
      fill="none"
      strokeWidth={2}
      className="block"
    >
      <path
        className="stroke-border"
        d={rows.map((row) => leg("base", row.y, neck, reach) + leg("head", row.y, neck, reach)).join("")}
      />
      <path
        className="stroke-border"
        d={rows.map((row) => `M1 ${row.y - 5}v10M${GUTTER - 1} ${row.y - 5}v10`).join("")}
      />
      <g className="stroke-muted-foreground">
        {from && <path d={leg("base", from.y, neck, reach)} />}
        {to && <path d={leg("head", to.y, neck, reach)} />}
        {same && <path d={`M${reach} ${neck - 8}v16M${GUTTER - reach} ${neck - 8}v16`} />}
      </g>
      {!same && from && to && <path className="stroke-foreground" d={`M62 ${neck - 6}l6 6l-6 6`} />}
      {from && <rect className="fill-primary" x={0} y={from.y - 3} width={14} height={6} />}
      {to && <rect className="fill-primary" x={GUTTER - 14} y={to.y - 3} width={14} height={6} />}
    </svg>
  );
}

interface SideProps {
  side: "base" | "head";
  title: string;
  helper: string;
  groups: Group[];
  chosen?: GitRef;
  checkedOutBranch: string;
  same: boolean;
  open: boolean;
  onOpenChange: (open: boolean) => void;
  onChange: (name: string) => void;
}

function Side({ side, title, helper, groups, chosen, checkedOutBranch, same, open, onOpenChange, onChange }: SideProps) {
  const id = useId();
  const toggle = useRef<HTMLButtonElement>(null);
  const Chevron = open ? ChevronUp : ChevronDown;

  function close() {
    if (!open) return;
    onOpenChange(false);
    toggle.current?.focus();
  }

  return (
    <div
      className={`relative min-w-0 pl-7 lg:row-span-2 lg:grid lg:grid-cols-1 lg:grid-rows-subgrid lg:p-0 ${
        side === "base" ? "pb-6" : ""
      }`}
      onKeyDown={(event) => {
        if (event.key === "Escape") close();
      }}
    >
      <div aria-hidden="true" className="lg:hidden">
        {side === "base" && (
          <span className={`absolute left-1.5 top-2.5 w-0.5 bg-muted-foreground ${same ? "bottom-4" : "-bottom-2"}`} />
        )}
        {side === "base" && same && <span className="absolute bottom-4 left-0 h-0.5 w-3.5 bg-muted-foreground" />}
        <span className="absolute left-0 top-2 h-1.5 w-3.5 bg-primary" />
      </div>

      <div className="min-w-0 lg:border-b lg:border-border lg:px-5 lg:py-5">
        <h2 id={`${id}-title`} className="font-display text-sm font-semibold uppercase tracking-widest">
          {title}
        </h2>
        <p
          title={chosen?.name}
          className="mt-2 hidden truncate font-mono text-xl font-medium tracking-tight text-foreground lg:block"
        >
          {chosen?.name ?? "Choose a ref"}
        </p>
        <p id={`${id}-helper`} className="mt-1 text-sm text-muted-foreground">
          {helper}
        </p>

        <button
          ref={toggle}
          type="button"
          aria-expanded={open}
          aria-controls={`${id}-list`}
          onClick={() => onOpenChange(!open)}
          className="mt-3 flex min-h-14 w-full items-center gap-3 rounded-sm border border-input bg-background px-3 py-2 text-left text-foreground ring-ring hover:bg-muted focus-visible:ring-2 lg:hidden"
        >
          <span className="min-w-0 flex-1">
            <span className="sr-only">{title}: </span>
            <span className="block font-mono text-lg font-medium [overflow-wrap:anywhere]">
              {chosen?.name ?? "Choose a ref"}
            </span>
            {chosen && (
              <span className="mt-0.5 flex flex-wrap gap-x-3 text-xs tabular-nums text-muted-foreground">
                <span className="font-mono">{chosen.shortHash}</span>
                <span>{formatDate(chosen.date)}</span>
                {chosen.name === checkedOutBranch && <span className="font-medium">Checked out</span>}
              </span>
            )}
          </span>
          <Chevron aria-hidden="true" className="size-4 shrink-0 text-muted-foreground" />
        </button>
      </div>

      <div
        id={`${id}-list`}
        role="radiogroup"
        aria-labelledby={`${id}-title`}
        aria-describedby={`${id}-helper`}
        className={`mt-2 min-w-0 lg:mt-0 lg:block ${open ? "block" : "hidden"}`}
      >
        {groups.map((group, index) => (
          <div key={group.label} role="group" aria-labelledby={`${id}-group-${index}`}>
            <p
              id={`${id}-group-${index}`}
              className={`flex h-8 items-end border-b border-border px-3 pb-1 text-xs font-medium text-muted-foreground lg:px-5 ${
                index > 0 ? "border-t" : ""
              }`}
            >
              {group.label}
            </p>
            <div className="divide-y divide-border">
              {group.refs.map((item) => {
                const selected = item.name === chosen?.name;
                return (
                  <div key={item.name} className="lg:h-11">
                    <label
                      title={item.name}
                      className={`relative flex min-h-12 cursor-pointer items-center gap-3 border-l-2 py-2 pl-2.5 pr-3 ring-inset ring-ring has-[:focus-visible]:ring-2 lg:h-full lg:min-h-0 lg:py-0 lg:pl-4.5 lg:pr-5 ${
                        selected ? "border-primary bg-primary/10" : "border-transparent hover:bg-muted"
                      }`}
                    >
                      <input
                        type="radio"
                        name={`${id}-ref`}
                        value={item.name}
                        checked={selected}
                        onChange={() => onChange(item.name)}
                        onClick={(event) => {
                          // A press folds the list on mobile; the arrow keys leave it open.
                          if (event.detail > 0) close();
                        }}
                        className="absolute inset-0 size-full cursor-pointer appearance-none opacity-0"
                      />
                      <span
                        aria-hidden="true"
                        className={`grid size-3.5 shrink-0 place-items-center rounded-full border ${
                          selected ? "border-primary" : "border-input"
                        }`}
                      >
                        {selected && <span className="size-1.5 rounded-full bg-primary" />}
                      </span>
                      <span className="flex min-w-0 flex-1 flex-col gap-0.5 lg:flex-row lg:items-center lg:gap-3">
                        <span className="flex min-w-0 flex-1 flex-wrap items-baseline gap-x-3">
                          <span
                            className={`min-w-0 font-mono text-sm leading-5 text-foreground [overflow-wrap:anywhere] lg:line-clamp-2 lg:leading-4 ${
                              selected ? "font-semibold" : "font-normal"
                            }`}
                          >
                            {item.name}
                          </span>
                          {item.name === checkedOutBranch && (
                            <span className="shrink-0 text-xs font-medium text-muted-foreground">Checked out</span>
                          )}
                        </span>
                        <span className="flex shrink-0 items-baseline gap-x-3 text-xs tabular-nums text-muted-foreground lg:flex-col lg:items-end xl:flex-row xl:items-baseline xl:gap-x-2">
                          <span className="font-mono">{item.shortHash}</span>
                          <time dateTime={item.date} className="whitespace-nowrap lg:min-w-20 lg:text-right">
                            {formatDate(item.date)}
                          </time>
                        </span>
                      </span>
                    </label>
                  </div>
                );
              })}
            </div>
          </div>
        ))}
      </div>
    </div>
  );
}

export default function RefRoutePicker({ refs, checkedOutBranch, baseRef, headRef, onBaseChange, onHeadChange }: Props) {
  const [openSide, setOpenSide] = useState<"base" | "head" | null>(null);

  const groups: Group[] = [
    { label: "Branches", refs: refs.filter((item) => item.kind === "branch") },
    { label: "Tags", refs: refs.filter((item) => item.kind === "tag") },
  ].filter((group) => group.refs.length > 0);
  const base = refs.find((item) => item.name === baseRef);
  const head = refs.find((item) => item.name === headRef);
  const same = !!base && !!head && base.shortHash === head.shortHash;

  if (refs.length === 0) {
    return (
      <div className="rounded-sm border border-border bg-card p-5 font-body text-sm text-muted-foreground">
        No branches or tags to choose from.
      </div>
    );
  }

  return (
    <div className="w-full rounded-sm border border-border bg-card font-body text-card-foreground">
      <div className="p-4 lg:grid lg:grid-cols-[minmax(0,1fr)_128px_minmax(0,1fr)] lg:grid-rows-[auto_auto] lg:p-0">
        <Side
          side="base"
          title="Base"
          helper="The code as it was, such as the branch you will merge into."
          groups={groups}
          chosen={base}
          checkedOutBranch={checkedOutBranch}
          same={same}
          open={openSide === "base"}
          onOpenChange={(open) => setOpenSide(open ? "base" : null)}
          onChange={onBaseChange}
        />
        <div aria-hidden="true" className="hidden lg:row-span-2 lg:grid lg:grid-rows-subgrid">
          <div className="border-b border-border" />
          <Route groups={groups} base={base} head={head} />
        </div>
        <Side
          side="head"
          title="Head"
          helper="The code to review, such as the pull request's branch."
          groups={groups}
          chosen={head}
          checkedOutBranch={checkedOutBranch}
          same={same}
          open={openSide === "head"}
          onOpenChange={(open) => setOpenSide(open ? "head" : null)}
          onChange={onHeadChange}
        />
      </div>

      <div className="hidden h-9 items-center gap-6 border-t border-border px-5 text-xs font-medium text-muted-foreground lg:flex">
        <p className="flex items-center gap-2">
          Move between base and head <kbd className={KEY}>Tab</kbd>
        </p>
        <p className="flex items-center gap-2">
          Choose a ref
          <span className="flex gap-1">
            <kbd className={KEY}>↑</kbd>
            <kbd className={KEY}>↓</kbd>
          </span>
        </p>
      </div>
    </div>
  );
}

export function Preview() {
  const [baseRef, setBaseRef] = useState(currentComparison.baseRef);
  const [headRef, setHeadRef] = useState(currentComparison.headRef);
  return (
    <div className="mx-auto w-full max-w-300 bg-background p-4">
      <RefRoutePicker
        refs={currentCodebase.refs}
        checkedOutBranch={currentCodebase.branch}
        baseRef={baseRef}
        headRef={headRef}
        onBaseChange={setBaseRef}
        onHeadChange={setHeadRef}
      />
    </div>
  );
}

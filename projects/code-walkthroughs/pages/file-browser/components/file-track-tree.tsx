import { useEffect, useMemo, useRef, useState } from "react";
import type { CSSProperties, ReactNode } from "react";
import { ChevronDown, ChevronRight } from "lucide-react";
import StatusLamp from "@/components/status-lamp";
import NightScene from "@/components/night-scene";
import { currentFile, files as sampleFiles } from "@/data/file";
import type { SourceFile } from "@/data/file";
import { functions as sampleFunctions } from "@/data/function";
import type { CodeFunction, Verdict } from "@/data/function";

/**
 * The file tree with its column labels and its empty states. It has no surface, outer border, title or key:
 * set it edge to edge in a `bg-card` panel that does not clip. In a flex column it takes the spare height.
 * It binds the arrows, Home, End and Enter itself, also while nothing on the page has the focus.
 */
export interface Props {
  /** The files to list, already narrowed by the search and the filter. */
  files: SourceFile[];
  /** Every file of the codebase. Folder figures are counted from these. */
  allFiles: SourceFile[];
  functions: CodeFunction[];
  /** The search text. It is only marked in names here; the page does the narrowing. */
  query: string;
  /** The file that the cursor starts on. It does not take the focus or scroll the page. */
  initialFileId?: string;
  /** Change this number to open every folder and move the focus to the first file. */
  focusSignal: number;
  fileHref: (file: SourceFile) => string;
  /** When set, the rows give way to that message and its actions. 'no-matches' shows Esc beside Clear search: the page binds it. */
  empty: null | "no-matches" | "all-reviewed" | "none-rejected";
  /** Whether a filter is on. Adds "Search all files" to 'no-matches'. */
  filtered: boolean;
  /** All the codebase's functions, for 'all-reviewed'. */
  functionCount: number;
  dashboardHref: string;
  onClearSearch: () => void;
  /** Drop the filter and keep the search text. */
  onSearchAll: () => void;
  onShowAll: () => void;
}

interface Tally {
  total: number;
  unreviewed: number;
  rejected: number;
}

interface Folder {
  name: string;
  path: string;
  folders: Map<string, Folder>;
  files: SourceFile[];
}

interface Row {
  key: string;
  name: string;
  path: string;
  file: SourceFile | null;
  fns: CodeFunction[];
  tally: Tally;
  open: boolean;
  depth: number;
  /** The index of its folder's row, or -1. */
  parent: number;
  position: number;
  siblings: number;
  /** For each level above it, whether that trunk carries on below this row. */
  trunks: boolean[];
}

const VERDICT_WORD: Record<Verdict, string> = {
  approved: "Approved",
  rejected: "Rejected",
  queried: "Queried",
  none: "Unreviewed",
};

const GRID =
  "grid grid-cols-[minmax(0,1fr)_auto_72px] border-l-2 pl-2.5 pr-3 lg:grid-cols-[minmax(0,1fr)_40px_232px_172px_72px] lg:pl-3.5 lg:pr-4 xl:grid-cols-[minmax(320px,31%)_64px_minmax(256px,1fr)_192px_80px]";
const CONTROL =
  "inline-flex h-11 items-center justify-center gap-2 rounded-sm px-3 text-sm font-medium ring-ring focus-visible:ring-2 lg:h-8";
const PRIMARY = `${CONTROL} bg-primary text-primary-foreground hover:bg-primary/90`;
const SECONDARY = `${CONTROL} border border-input bg-secondary text-secondary-foreground hover:bg-muted hover:text-foreground`;
const PLATE = "rounded-sm border border-current px-1 font-mono text-xs";

function tallyOf(fns: CodeFunction[]): Tally {
  return {
    total: fns.length,
    unreviewed: fns.filter((fn) => fn.verdict === "none").length,
    rejected: fns.filter((fn) => fn.verdict === "rejected").length,
  };
}

function buildRows(files: SourceFile[], allFiles: SourceFile[], functions: CodeFunction[], closed: Set<string>): Row[] {
  const byId = new Map(functions.map((fn) => [fn.id, fn]));
  const fnsOf = (file: SourceFile) => file.functions.flatMap((id) => byId.get(id) ?? []);
  const byName = (a: { name: string }, b: { name: string }) => a.name.localeCompare(b.name, "en");

  const root: Folder = { name: "", path: "", folders: new Map(), files: [] };
  for (const file of files) {
    let at = root;
    for (const name of file.path.split("/").slice(0, -1)) {
      const next: Folder = at.folders.get(name) ?? { name, path: `${at.path}${name}/`, folders: new Map(), files: [] };
      at.folders.set(name, next);
      at = next;
    }
    at.files.push(file);
  }

  const rows: Row[] = [];
  const walk = (folder: Folder, depth: number, parent: number, above: boolean[]) => {
    const folders = Array.from(folder.folders.values()).sort(byName);
    const siblings = folders.length + folder.files.length;
    const place = (position: number) => ({
      depth,
      parent,
      position,
      siblings,
      trunks: depth === 0 ? [] : [...above, position < siblings],
    });
    folders.forEach((child, i) => {
      const within = allFiles.filter((file) => file.path.startsWith(child.path)).flatMap(fnsOf);
      const row: Row = {
        ...place(i + 1),
        key: child.path,
        name: child.name,
        path: child.path,
        file: null,
        fns: [],
        tally: tallyOf(within),
        open: !closed.has(child.path),
      };
      rows.push(row);
      if (row.open) walk(child, depth + 1, rows.length - 1, row.trunks);
    });
    [...folder.files].sort(byName).forEach((file, i) => {
      const fns = fnsOf(file);
      rows.push({
        ...place(folders.length + i + 1),
        key: file.id,
        name: file.name,
        path: file.path,
        file,
        fns,
        tally: tallyOf(fns),
        open: false,
      });
    });
  };
  walk(root, 0, -1, []);
  return rows;
}

function spoken(row: Row): string {
  const { total, unreviewed, rejected } = row.tally;
  const facts = [
    row.file ? `${row.name}, ${row.file.lineCount} lines` : `${row.name} folder`,
    `${total - unreviewed} of ${total} reviewed`,
    unreviewed ? `${unreviewed} unreviewed` : "",
    rejected ? `${rejected} rejected` : "",
  ];
  return [facts.filter(Boolean).join(", "), ...row.fns.map((fn) => `${fn.name}: ${VERDICT_WORD[fn.verdict]}`)].join(". ");
}

/** Marks the letters that match. A query with slashes is marked part by part. */
function Marked({ text, query }: { text: string; query: string }) {
  const lower = text.toLowerCase();
  const part = query
    .trim()
    .toLowerCase()
    .split("/")
    .filter(Boolean)
    .sort((a, b) => b.length - a.length)
    .find((piece) => lower.includes(piece));
  if (!part) return <>{text}</>;
  const at = lower.indexOf(part);
  return (
    <>
      {text.slice(0, at)}
      <mark className="bg-foreground/15 font-semibold text-foreground underline decoration-1 underline-offset-2">
        {text.slice(at, at + part.length)}
      </mark>
      {text.slice(at + part.length)}
    </>
  );
}

/** One row's slice of the hierarchy. `route` holds the row indexes from the root to the cursor. */
function Branches({ row, index, route, wide }: { row: Row; index: number; route: number[]; wide: boolean }) {
  const step = wide ? 24 : 16;
  const turn = wide ? 9 : 6;
  const height = wide ? 36 : row.file ? 56 : 44;
  const middle = wide || row.file ? 18 : 22;
  const onRoute = route[row.depth] === index;
  const dim: string[] = [];
  const pale: string[] = [];

  row.trunks.forEach((carriesOn, level) => {
    const x = level * step + 8;
    const passing = index > (route[level] ?? Infinity) && index < (route[level + 1] ?? -1);
    if (carriesOn) (passing ? pale : dim).push(`M${x} 0V${height}`);
    if (level === row.depth - 1) {
      const end = row.depth * step + (row.file ? 13 : 1);
      (onRoute ? pale : dim).push(`M${x} 0V${middle - turn}l${turn} ${turn}H${end}`);
    }
  });
  if (row.open) {
    (onRoute && route.length > row.depth + 1 ? pale : dim).push(`M${row.depth * step + 8} ${middle + 8}V${height}`);
  }

  return (
    <svg
      aria-hidden="true"
      width={row.depth * step + 16}
      height={height}
      fill="none"
      strokeWidth={2}
      className={wide ? "pointer-events-none absolute left-3.5 top-0 hidden lg:block" : "pointer-events-none absolute left-2.5 top-0 lg:hidden"}
    >
      {dim.length > 0 && <path d={dim.join("")} className="stroke-border" />}
      {pale.length > 0 && <path d={pale.join("")} className="stroke-muted-foreground" />}
    </svg>
  );
}

function LampRun({ fns }: { fns: CodeFunction[] }) {
  if (fns.length === 0) return <span className="text-xs text-muted-foreground">No functions</span>;
  const tone = (fn?: CodeFunction) => (fn && fn.verdict !== "none" ? "bg-muted-foreground" : "bg-border");
  return (
    <span className="flex min-w-0 items-center">
      <span className={`h-2.5 w-0.5 shrink-0 ${tone(fns[0])}`} />
      {fns.map((fn) => (
        <span key={fn.id} className="group/lamp relative flex h-5 w-6 items-center lg:h-9 lg:w-12 lg:gap-0.5">
          <span className={`h-0.5 flex-1 ${tone(fn)}`} />
          <StatusLamp state={fn.verdict} hideLabel label={`${fn.name}: ${VERDICT_WORD[fn.verdict]}`} className="pointer-events-none" />
          <span className={`h-0.5 flex-1 ${tone(fn)}`} />
          <span className="pointer-events-none absolute bottom-full left-1/2 z-20 hidden -translate-x-1/2 items-baseline gap-2 whitespace-nowrap rounded-sm border border-border bg-background px-2 py-1 shadow-lg motion-safe:animate-fade lg:group-hover/lamp:flex">
            <span className="font-mono text-sm text-foreground">{fn.name}</span>
            <span className="text-xs font-medium text-muted-foreground">{VERDICT_WORD[fn.verdict]}</span>
          </span>
        </span>
      ))}
      <span className={`h-2.5 w-0.5 shrink-0 ${tone(fns[fns.length - 1])}`} />
    </span>
  );
}

function ShareBar({ tally }: { tally: Tally }) {
  const done = tally.total - tally.unreviewed;
  const segmented = tally.total > 0 && tally.total <= 40;
  return (
    <>
      <span className={segmented ? "flex h-0.5 w-14 gap-0.5 lg:hidden" : "flex h-0.5 w-14 gap-0.5 lg:w-49"}>
        {done > 0 && <span className="bg-muted-foreground" style={{ flexGrow: done }} />}
        {tally.unreviewed > 0 && <span className="bg-border" style={{ flexGrow: tally.unreviewed }} />}
      </span>
      {segmented && (
        <span className="hidden h-1 w-49 gap-0.5 lg:flex">
          {Array.from({ length: tally.total }, (_, i) => (
            <span key={i} className={i < done ? "flex-1 bg-muted-foreground" : "flex-1 bg-border"} />
          ))}
        </span>
      )}
    </>
  );
}

function Words({ tally, here, className }: { tally: Tally; here: boolean; className: string }) {
  return (
    <span className={`shrink-0 items-center gap-x-2 whitespace-nowrap text-xs tabular-nums lg:col-start-4 lg:row-start-1 lg:grid lg:grid-cols-[96px_1fr] lg:gap-x-0 ${className}`}>
      {tally.unreviewed > 0 && <span className="text-foreground">{tally.unreviewed} unreviewed</span>}
      {tally.rejected > 0 && (
        <span className={here ? "text-foreground lg:col-start-2" : "text-destructive group-hover/row:text-foreground lg:col-start-2"}>
          {tally.rejected} rejected
        </span>
      )}
    </span>
  );
}

function Cells({ row, here, query, nearFoot }: { row: Row; here: boolean; query: string; nearFoot: boolean }) {
  const { file, tally } = row;
  const outstanding = tally.unreviewed > 0 || tally.rejected > 0;
  const Chevron = row.open ? ChevronDown : ChevronRight;
  const indent = "pl-[var(--indent)] lg:pl-[var(--indent-wide)]";

  return (
    <>
      <span className={`col-start-1 row-start-1 flex min-w-0 items-center gap-1 ${indent}`}>
        <span className="flex size-4 shrink-0 items-center justify-center">
          {!file && <Chevron aria-hidden="true" className="size-3.5 text-muted-foreground group-hover/row:text-foreground" strokeWidth={2.25} />}
        </span>
        <span
          title={row.path}
          className={`truncate font-mono text-sm ${file ? "font-normal" : "font-semibold"} ${
            !file || here || outstanding ? "text-foreground" : "text-muted-foreground group-hover/row:text-foreground"
          }`}
        >
          <Marked text={row.name} query={query} />
          {!file && <span className="font-normal text-muted-foreground">/</span>}
        </span>
        {file && here && (
          <span className="ml-3 hidden shrink-0 items-center gap-1.5 text-xs font-medium text-muted-foreground xl:flex">
            Open <kbd className={PLATE}>Enter</kbd>
          </span>
        )}
      </span>

      {file ? (
        <span className="col-span-3 row-start-2 flex min-w-0 items-center gap-2 pl-[calc(var(--indent)+20px)] lg:contents">
          <span className="relative flex min-w-0 items-center lg:col-start-3 lg:row-start-1 lg:ml-6 xl:ml-12">
            <LampRun fns={row.fns} />
            {here && row.fns.length > 0 && (
              <span
                className={`pointer-events-none absolute z-10 hidden w-max grid-cols-[auto_auto] items-center gap-x-3 gap-y-1 rounded-sm border border-border bg-background px-2.5 py-2 shadow-lg lg:group-focus-visible/row:grid ${
                  nearFoot ? "bottom-full left-52 xl:bottom-0" : "left-52 top-full xl:top-0"
                }`}
              >
                {row.fns.map((fn) => (
                  <span key={fn.id} className="contents">
                    <span className="font-mono text-xs text-foreground">{fn.name}</span>
                    <StatusLamp state={fn.verdict} />
                  </span>
                ))}
              </span>
            )}
          </span>
          <Words tally={tally} here={here} className="flex" />
          <span
            className={`ml-auto shrink-0 whitespace-nowrap text-xs text-muted-foreground lg:col-start-2 lg:row-start-1 lg:block lg:text-sm ${
              tally.unreviewed > 0 && tally.rejected > 0 ? "hidden" : "block"
            }`}
          >
            <span className="font-mono tabular-nums lg:font-medium">{file.lineCount}</span>
            <span className="lg:hidden"> lines</span>
          </span>
        </span>
      ) : (
        <>
          <span className="col-start-2 row-start-1 flex items-center pl-2 lg:col-start-3 lg:pl-6 xl:pl-12">
            <ShareBar tally={tally} />
          </span>
          {!row.open && <Words tally={tally} here={here} className="hidden" />}
        </>
      )}

      <span
        className={`col-start-3 row-start-1 flex items-baseline justify-end gap-1 whitespace-nowrap font-mono text-sm font-medium tabular-nums lg:col-start-5 ${
          here || tally.unreviewed > 0 ? "text-foreground" : "text-muted-foreground"
        }`}
      >
        <span>{tally.total - tally.unreviewed}</span>
        <span className="font-body text-xs font-normal text-muted-foreground">of</span>
        <span className="min-w-[2ch] text-right">{tally.total}</span>
      </span>
    </>
  );
}

function Notice({ finished, title, detail, children }: { finished?: boolean; title: string; detail?: string; children?: ReactNode }) {
  return (
    <div className="flex min-h-96 w-full flex-1 items-center justify-center px-4 py-10 font-body">
      <div className="w-full min-w-0 max-w-130">
        <NightScene scene={finished ? "finished" : "empty"} size={finished ? "md" : "sm"} />
        <div role="status" className="mt-6">
          <h2 className={finished ? "font-display text-2xl font-semibold text-foreground" : "break-words text-lg font-medium text-foreground"}>{title}</h2>
          {detail && <p className="mt-1 text-sm text-muted-foreground">{detail}</p>}
        </div>
        {children && <div className="mt-4 flex flex-wrap gap-2">{children}</div>}
      </div>
    </div>
  );
}

export default function FileTrackTree({
  files,
  allFiles,
  functions,
  query,
  initialFileId,
  focusSignal,
  fileHref,
  empty,
  filtered,
  functionCount,
  dashboardHref,
  onClearSearch,
  onSearchAll,
  onShowAll,
}: Props) {
  const [closed, setClosed] = useState<Set<string>>(() => new Set());
  const [cursorKey, setCursorKey] = useState<string | null>(initialFileId ?? null);
  const elements = useRef(new Map<string, HTMLElement>());

  const listing = `${query}\n${files.map((file) => file.id).join(" ")}`;
  const [seen, setSeen] = useState({ listing, focusSignal });
  if (seen.listing !== listing || seen.focusSignal !== focusSignal) {
    setSeen({ listing, focusSignal });
    setClosed(new Set());
    if (seen.focusSignal !== focusSignal) setCursorKey(null);
  }

  const rows = useMemo(() => buildRows(files, allFiles, functions, closed), [files, allFiles, functions, closed]);
  const found = rows.findIndex((row) => row.key === cursorKey);
  const cursor = found >= 0 ? found : Math.max(0, rows.findIndex((row) => row.file !== null));
  const route: number[] = [];
  for (let at = rows.length > 0 ? cursor : -1; at >= 0; at = rows[at]?.parent ?? -1) route.unshift(at);

  const moveTo = (index: number) => {
    const row = rows[index];
    if (!row) return;
    setCursorKey(row.key);
    const element = elements.current.get(row.key);
    element?.focus({ preventScroll: true });
    element?.scrollIntoView({ block: "nearest" });
  };

  const toggle = (row: Row) => {
    setCursorKey(row.key);
    setClosed((before) => {
      const next = new Set(before);
      if (!next.delete(row.key)) next.add(row.key);
      return next;
    });
  };

  /** Returns whether the key was the tree's. */
  const press = (key: string): boolean => {
    const row = rows[cursor];
    if (!row || empty) return false;
    switch (key) {
      case "ArrowDown":
        moveTo(Math.min(cursor + 1, rows.length - 1));
        return true;
      case "ArrowUp":
        moveTo(Math.max(cursor - 1, 0));
        return true;
      case "Home":
        moveTo(0);
        return true;
      case "End":
        moveTo(rows.length - 1);
        return true;
      case "ArrowRight":
        moveTo(row.open ? cursor + 1 : cursor);
        if (!row.file && !row.open) toggle(row);
        return true;
      case "ArrowLeft":
        moveTo(row.open || row.parent < 0 ? cursor : row.parent);
        if (row.open) toggle(row);
        return true;
      case "Enter":
        elements.current.get(row.key)?.click();
        return true;
      default:
        return false;
    }
  };

  const answered = useRef(focusSignal);
  useEffect(() => {
    if (answered.current === focusSignal) return;
    answered.current = focusSignal;
    if (!empty) moveTo(cursor);
  });

  useEffect(() => {
    const onKey = (event: KeyboardEvent) => {
      if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey) return;
      if (event.target === document.body && press(event.key)) event.preventDefault();
    };
    window.addEventListener("keydown", onKey);
    return () => window.removeEventListener("keydown", onKey);
  });

  if (empty === "no-matches") {
    return (
      <Notice title={`No file or folder matches “${query.trim()}”.`}>
        <button type="button" onClick={onClearSearch} className={PRIMARY}>
          Clear search
          <kbd className={`hidden lg:inline ${PLATE}`}>Esc</kbd>
        </button>
        {filtered && (
          <button type="button" onClick={onSearchAll} className={SECONDARY}>
            Search all files
          </button>
        )}
      </Notice>
    );
  }
  if (empty === "all-reviewed") {
    return (
      <Notice finished title="Nothing left to read" detail={`All ${functionCount.toLocaleString("en-GB")} functions have a verdict.`}>
        <a href={dashboardHref} className={PRIMARY}>
          Go to Progress dashboard
        </a>
        <button type="button" onClick={onShowAll} className={SECONDARY}>
          Show all files
        </button>
      </Notice>
    );
  }
  if (empty === "none-rejected") {
    return (
      <Notice title="No function has been rejected.">
        <button type="button" onClick={onShowAll} className={PRIMARY}>
          Show all files
        </button>
      </Notice>
    );
  }
  if (rows.length === 0) return <Notice title="There are no files to show." />;

  return (
    <div className="isolate w-full min-w-0 flex-1 font-body">
      <div aria-hidden="true" className="border-b border-border">
        <div className={`${GRID} h-8 items-center border-transparent text-xs font-medium text-muted-foreground`}>
          <span>Name</span>
          <span className="hidden text-right lg:block">Lines</span>
          <span className="hidden pl-6 lg:block xl:pl-12">Verdicts</span>
          <span className="col-start-3 text-right lg:col-start-5">Reviewed</span>
        </div>
      </div>

      <div
        role="tree"
        aria-label="Files and folders"
        onKeyDown={(event) => {
          if (event.altKey || event.ctrlKey || event.metaKey) return;
          if (press(event.key === " " ? "Enter" : event.key)) event.preventDefault();
        }}
      >
        {rows.map((row, index) => {
          const here = index === cursor;
          const item = {
            role: "treeitem",
            tabIndex: here ? 0 : -1,
            "aria-level": row.depth + 1,
            "aria-posinset": row.position,
            "aria-setsize": row.siblings,
            "aria-selected": here,
            onFocus: () => setCursorKey(row.key),
            ref: (element: HTMLElement | null) => {
              if (element) elements.current.set(row.key, element);
              else elements.current.delete(row.key);
            },
            style: { "--indent": `${row.depth * 16}px`, "--indent-wide": `${row.depth * 24}px` } as CSSProperties,
            className: `${GRID} group/row relative cursor-pointer scroll-my-14 items-center outline-none ring-inset ring-ring focus-visible:ring-2 lg:h-9 lg:grid-rows-1 lg:py-0 ${
              row.file ? "h-14 grid-rows-2 py-2" : "h-11 select-none"
            } ${here ? "border-primary bg-primary/10" : "border-transparent hover:bg-muted"}`,
          };
          const content = (
            <>
              {index > 0 && (
                <span
                  aria-hidden="true"
                  className={`absolute left-[calc(var(--indent)+30px)] right-0 top-0 h-px lg:left-[calc(var(--indent-wide)+34px)] ${
                    !row.file && row.depth <= 1 ? "bg-border" : "bg-border/40"
                  }`}
                />
              )}
              <Branches row={row} index={index} route={route} wide />
              <Branches row={row} index={index} route={route} wide={false} />
              <span className="sr-only">{spoken(row)}</span>
              <span aria-hidden="true" className="contents">
                <Cells row={row} here={here} query={query} nearFoot={index > 3 && index >= rows.length - 3} />
              </span>
            </>
          );
          return row.file ? (
            <a key={row.key} href={fileHref(row.file)} {...item}>
              {content}
            </a>
          ) : (
            <div key={row.key} aria-expanded={row.open} onClick={() => toggle(row)} {...item}>
              {content}
            </div>
          );
        })}
      </div>
    </div>
  );
}

export function Preview() {
  const [query, setQuery] = useState("");
  const [focusSignal, setFocusSignal] = useState(0);
  const showAll = () => {
    setQuery("");
    setFocusSignal((n) => n + 1);
  };
  return (
    <div className="flex w-full max-w-300 flex-col rounded-sm border border-border bg-card text-card-foreground">
      <FileTrackTree
        files={sampleFiles}
        allFiles={sampleFiles}
        functions={sampleFunctions}
        query={query}
        initialFileId={currentFile.id}
        focusSignal={focusSignal}
        fileHref={(file) => `#${file.id}`}
        empty={null}
        filtered={false}
        functionCount={sampleFunctions.length}
        dashboardHref="#progress"
        onClearSearch={showAll}
        onSearchAll={showAll}
        onShowAll={showAll}
      />
    </div>
  );
}

import { useEffect, useMemo, useRef, useState } from "react";
import AppShell from "@/components/app-shell";
import { currentCodebase } from "@/data/codebase";
import { currentFile, files } from "@/data/file";
import { functions } from "@/data/function";
import type { CodeFunction, Verdict } from "@/data/function";
import { routes } from "@/routes";
import FileFilter from "./components/file-filter";
import FileSearch from "./components/file-search";
import FileTrackTree from "./components/file-track-tree";
import TreeKey from "./components/tree-key";

type Filter = "all" | "unreviewed" | "rejected";

const FIGURE = "font-mono font-medium tabular-nums text-foreground";

export default function FileBrowserPage({ initial }: { initial?: "no-matches" | "nothing-left" }) {
  const [query, setQuery] = useState(initial === "no-matches" ? "invoice" : "");
  const [filter, setFilter] = useState<Filter>(initial ? "unreviewed" : "all");
  const [focusSignal, setFocusSignal] = useState(0);
  const searchRef = useRef<HTMLInputElement>(null);

  const reviewed = useMemo<CodeFunction[]>(
    () =>
      initial === "nothing-left"
        ? functions.map((fn): CodeFunction => (fn.verdict === "none" ? { ...fn, verdict: "approved" } : fn))
        : functions,
    [initial],
  );

  const groups = useMemo(() => {
    const having = (verdict: Verdict) => files.filter((file) => reviewed.some((fn) => fn.file === file.id && fn.verdict === verdict));
    return { all: files, unreviewed: having("none"), rejected: having("rejected") };
  }, [reviewed]);

  const shown = useMemo(() => {
    const text = query.trim().toLowerCase();
    return groups[filter].filter((file) => file.path.toLowerCase().includes(text));
  }, [groups, filter, query]);

  const total = currentCodebase.fileCount;
  const unread = groups.unreviewed.length;
  const empty =
    shown.length > 0 ? null : groups[filter].length > 0 ? "no-matches" : filter === "rejected" ? "none-rejected" : "all-reviewed";

  const focusTree = () => setFocusSignal((n) => n + 1);
  const choose = (next: Filter) => {
    setFilter(next);
    focusTree();
  };
  const clearSearch = () => {
    setQuery("");
    searchRef.current?.focus();
  };

  useEffect(() => {
    if (initial === "no-matches") searchRef.current?.focus({ preventScroll: true });
  }, [initial]);

  useEffect(() => {
    const onKey = (event: KeyboardEvent) => {
      if (event.defaultPrevented || event.isComposing || event.altKey || event.ctrlKey || event.metaKey) return;
      if (event.key === "/" && event.target !== searchRef.current) {
        event.preventDefault();
        searchRef.current?.focus();
        searchRef.current?.select();
      } else if (event.key === "Escape" && query) {
        setQuery("");
        if (empty) searchRef.current?.focus();
      }
    };
    window.addEventListener("keydown", onKey);
    return () => window.removeEventListener("keydown", onKey);
  }, [query, empty]);

  return (
    <AppShell current="file-browser">
      <div data-el="root" className="min-w-0 flex flex-col mx-auto w-full gap-4 p-4 bg-background font-body text-foreground lg:min-h-dvh">
        <header data-el="heading" className="min-w-0 flex flex-col w-full gap-1 items-start lg:flex-row lg:gap-4 lg:items-end">
          <h1 className="font-display text-2xl font-semibold lg:self-baseline">Files</h1>
          <p className="min-w-0 text-sm text-muted-foreground lg:self-baseline">
            {unread === 0 ? (
              <>
                All <span className={FIGURE}>{total}</span> files reviewed
              </>
            ) : (
              <>
                <span className={FIGURE}>{unread}</span> of <span className={FIGURE}>{total}</span> files in{" "}
                <span className="font-mono">{currentCodebase.name}</span> still {unread === 1 ? "needs" : "need"} reading
              </>
            )}
          </p>
        </header>

        <div data-el="work" className="min-w-0 flex flex-col w-full gap-3 lg:grow">
          <div data-el="toolbar" className="min-w-0 flex flex-col w-full gap-2 lg:flex-row lg:flex-wrap lg:gap-6 lg:gap-y-2 lg:items-center lg:justify-between">
            <div data-el="search" className="min-w-0 flex flex-col w-full lg:flex-none lg:w-[440px]">
              <FileSearch
                value={query}
                onChange={setQuery}
                matchCount={shown.length}
                totalCount={total}
                onEnterResults={focusTree}
                inputRef={searchRef}
              />
            </div>
            <div data-el="filter" className="min-w-0 flex flex-col w-full lg:w-fit">
              <FileFilter value={filter} counts={{ all: total, unreviewed: unread, rejected: groups.rejected.length }} onChange={choose} />
            </div>
          </div>

          <section
            data-el="panel"
            aria-label={`Files in ${currentCodebase.name}`}
            className="min-w-0 flex flex-col w-full rounded-sm border border-border bg-card text-card-foreground lg:grow"
          >
            <div data-el="tree" className="min-w-0 flex flex-col w-full grow">
              <FileTrackTree
                files={shown}
                allFiles={files}
                functions={reviewed}
                query={query}
                initialFileId={currentFile.id}
                focusSignal={focusSignal}
                fileHref={() => "#/file-view"}
                empty={empty}
                filtered={filter !== "all"}
                functionCount={currentCodebase.functionCount}
                dashboardHref={routes.find((route) => route.name === "Progress dashboard")!.href}
                onClearSearch={clearSearch}
                onSearchAll={() => {
                  setFilter("all");
                  searchRef.current?.focus();
                }}
                onShowAll={() => {
                  setQuery("");
                  choose("all");
                }}
              />
            </div>
            {!empty && (
              <div data-el="key" className="min-w-0 flex flex-col w-full sticky bottom-0 z-10 rounded-b-sm border-t border-border bg-card">
                <TreeKey />
              </div>
            )}
          </section>
        </div>
      </div>
    </AppShell>
  );
}

export const States = {
  "no-matches": () => <FileBrowserPage initial="no-matches" />,
  "nothing-left": () => <FileBrowserPage initial="nothing-left" />,
};

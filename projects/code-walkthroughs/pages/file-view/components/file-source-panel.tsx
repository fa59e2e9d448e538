import { useMemo, useState } from "react";
import type { MouseEvent } from "react";
import CodeListing from "@/components/code-listing";
import { currentFile } from "@/data/file";
import type { SourceFile } from "@/data/file";
import { functions as sampleFunctions } from "@/data/function";
import type { CodeFunction } from "@/data/function";

/** Draws the screen's one panel itself (border, card surface and a strip with the file's path). It has no heading. */
export interface Props {
  file: SourceFile;
  /** This file's functions, in order of line. */
  functions: CodeFunction[];
  /** Its lines are marked and kept in view. If it is rejected or queried, its comment is shown over them. */
  selectedId: string;
  /** On pressing a function's label, or clicking among its lines. */
  onSelect: (id: string) => void;
  /** Give the panel its height here, such as `h-110 lg:h-full`; the code then scrolls inside it. */
  className?: string;
}

/** The height of the blank line that parts two functions. */
const LINE_HEIGHT = 24;

export default function FileSourcePanel({ file, functions, selectedId, onSelect, className = "" }: Props) {
  const code = useMemo(() => [file.header, ...functions.map((fn) => fn.source)].join("\n\n"), [file.header, functions]);

  const selected = functions.find((fn) => fn.id === selectedId);
  const range = useMemo(() => (selected ? { from: selected.startLine, to: selected.endLine } : undefined), [selected]);

  const marks = useMemo(
    () =>
      functions.map((fn) => ({
        id: fn.id,
        line: fn.startLine,
        endLine: fn.endLine,
        state: fn.verdict,
        label: fn.name,
        placement: "above" as const,
        note:
          fn.id === selectedId && (fn.verdict === "rejected" || fn.verdict === "queried") && fn.comment
            ? fn.comment
            : undefined,
      })),
    [functions, selectedId],
  );

  // A shortcut for the pointer; the keyboard has the labels. A function reaches from its label down to the blank line before the next.
  function handleClick(event: MouseEvent<HTMLDivElement>) {
    const target = event.target as HTMLElement;
    if (target.closest("button") || target.getAttribute("role") === "region") return;
    if (window.getSelection()?.isCollapsed === false) return;

    const labels = Array.from(event.currentTarget.querySelectorAll("button"));
    const tops = functions.map((fn, i) => {
      const label = labels.length === functions.length ? labels[i] : labels.find((el) => el.textContent?.includes(fn.name));
      return label?.getBoundingClientRect().top ?? Infinity;
    });
    const hit = functions.find(
      (_, i) => event.clientY >= (tops[i] ?? Infinity) && event.clientY < (tops[i + 1] ?? Infinity) - LINE_HEIGHT,
    );
    if (hit && hit.id !== selectedId) onSelect(hit.id);
  }

  return (
    <div
      className={`flex w-full min-w-0 flex-col rounded-sm border border-border bg-card text-card-foreground ${className}`}
    >
      <div className="flex h-10 shrink-0 items-center justify-between gap-4 border-b border-border px-3 lg:px-4">
        <p title={file.path} className="flex min-w-0 font-mono text-sm">
          {file.folder && <span className="min-w-0 truncate text-muted-foreground">{file.folder}/</span>}
          <span className="max-w-full shrink-0 truncate font-medium text-foreground">{file.name}</span>
        </p>
        <span className="shrink-0 font-body text-xs font-medium text-muted-foreground">Read-only</span>
      </div>

      <div onClick={handleClick} className="flex min-h-0 min-w-0 flex-1 flex-col">
        <CodeListing
          key={file.id}
          label={`Source of ${file.path}`}
          code={code}
          range={range}
          marks={marks}
          selectedMarkId={selectedId}
          onSelectMark={onSelect}
          surface="card"
          className="min-h-0 flex-1"
        />
      </div>
    </div>
  );
}

export function Preview() {
  const list = useMemo(() => sampleFunctions.filter((fn) => fn.file === currentFile.id), []);
  const [selectedId, setSelectedId] = useState((list.find((fn) => fn.verdict === "none") ?? list[0])?.id ?? "");
  return (
    <div className="w-full max-w-220 bg-background p-4">
      <FileSourcePanel
        file={currentFile}
        functions={list}
        selectedId={selectedId}
        onSelect={setSelectedId}
        className="h-110 lg:h-217"
      />
    </div>
  );
}

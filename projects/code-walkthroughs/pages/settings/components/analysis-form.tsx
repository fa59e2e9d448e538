import { useId, useRef, useState } from "react";
import type { FormEvent, MouseEvent } from "react";
import { Folder } from "lucide-react";
import { currentPreferences } from "@/data/preferences";

/** Draws its own h2 ("Analysis") and helper text. Bare: no surface or outer padding. Keeps its own drafts and errors. */
export interface Props {
  ignoredFolders: string[];
  /** 1 to 20. */
  callDepth: number;
  /** Called with a trimmed name that is not already in the list. */
  onAddFolder: (name: string) => void;
  onRemoveFolder: (name: string) => void;
  /** Only ever called with a whole number from 1 to 20. */
  onCallDepthChange: (depth: number) => void;
}

const MAX_DEPTH = 20;
const SECTIONS = Array.from({ length: MAX_DEPTH }, (_, i) => i + 1);
const FIELD =
  "h-11 rounded-sm border bg-background text-sm text-foreground focus-visible:ring-2 ring-ring lg:h-8";

function parseDepth(text: string): number | null {
  if (!/^\d+$/.test(text.trim())) return null;
  const value = Number(text);
  return value >= 1 && value <= MAX_DEPTH ? value : null;
}

function sectionAt(event: MouseEvent<HTMLDivElement>): number {
  const box = event.currentTarget.getBoundingClientRect();
  const section = Math.ceil(((event.clientX - box.left) / box.width) * MAX_DEPTH);
  return Math.min(MAX_DEPTH, Math.max(1, section));
}

export default function AnalysisForm({
  ignoredFolders,
  callDepth,
  onAddFolder,
  onRemoveFolder,
  onCallDepthChange,
}: Props) {
  const id = useId();
  const folderField = useRef<HTMLInputElement>(null);
  const list = useRef<HTMLUListElement>(null);
  const depthBeforeTyping = useRef(callDepth);
  const [folder, setFolder] = useState("");
  const [folderError, setFolderError] = useState("");
  const [announcement, setAnnouncement] = useState("");
  const [depthDraft, setDepthDraft] = useState<string | null>(null);
  const [pointedAt, setPointedAt] = useState<number | null>(null);

  const depthInvalid = depthDraft !== null && parseDepth(depthDraft) === null;

  function addFolder(event: FormEvent) {
    event.preventDefault();
    const name = folder.trim().replace(/\/+$/, "");
    if (!name || ignoredFolders.includes(name)) {
      setFolderError(name ? "That folder is already ignored." : "Enter a folder name or pattern.");
      folderField.current?.focus();
      return;
    }
    onAddFolder(name);
    setFolder("");
    setFolderError("");
    setAnnouncement(`${name} is now ignored.`);
  }

  function removeFolder(name: string, index: number) {
    const buttons = list.current?.querySelectorAll("button");
    (buttons?.[index + 1] ?? buttons?.[index - 1] ?? folderField.current)?.focus();
    onRemoveFolder(name);
    setFolderError("");
    setAnnouncement(`${name} is no longer ignored.`);
  }

  function typeDepth(text: string) {
    setDepthDraft(text);
    // Typing 25 passes through 2, so an invalid entry puts the earlier depth back.
    const next = parseDepth(text) ?? depthBeforeTyping.current;
    if (next !== callDepth) onCallDepthChange(next);
  }

  return (
    <section aria-labelledby={`${id}-title`} className="relative w-full min-w-0 font-body text-sm text-foreground">
      <h2 id={`${id}-title`} className="font-display text-sm font-semibold uppercase tracking-widest">
        Analysis
      </h2>
      <p className="mt-1 text-xs text-muted-foreground">Applies the next time a codebase is read.</p>

      <div role="group" aria-labelledby={`${id}-folders`} className="mt-5">
        <h3 id={`${id}-folders`} className="font-body text-sm font-medium">
          Ignored folders
        </h3>
        <p className="mt-0.5 text-xs text-muted-foreground">Nothing in these folders is read or reviewed.</p>

        {ignoredFolders.length === 0 ? (
          <p className="mt-2 border-y border-border py-3 text-muted-foreground">No folders are ignored.</p>
        ) : (
          <ul ref={list} className="mt-2 divide-y divide-border border-y border-border">
            {ignoredFolders.map((name, index) => (
              <li key={name} className="flex min-h-11 items-center gap-2.5 lg:min-h-8">
                <Folder aria-hidden strokeWidth={1.5} className="size-3.5 shrink-0 text-muted-foreground" />
                <span className="min-w-0 flex-1 break-all py-1 font-mono text-sm leading-6">{name}</span>
                <button
                  type="button"
                  aria-label={`Remove ${name}`}
                  onClick={() => removeFolder(name, index)}
                  className="h-11 shrink-0 rounded-sm px-3 text-sm font-medium text-muted-foreground ring-ring hover:bg-muted hover:text-foreground focus-visible:ring-2 lg:h-8"
                >
                  Remove
                </button>
              </li>
            ))}
          </ul>
        )}

        <form onSubmit={addFolder} noValidate className="mt-3 flex gap-2">
          <label htmlFor={`${id}-folder`} className="sr-only">
            Folder name or pattern
          </label>
          <input
            ref={folderField}
            id={`${id}-folder`}
            type="text"
            value={folder}
            placeholder="Folder name or pattern"
            autoComplete="off"
            autoCapitalize="off"
            spellCheck={false}
            aria-invalid={folderError !== ""}
            aria-describedby={folderError ? `${id}-folder-error` : undefined}
            onChange={(event) => {
              setFolder(event.target.value);
              setFolderError("");
            }}
            className={`${FIELD} min-w-0 flex-1 px-3 font-mono placeholder:font-body placeholder:text-muted-foreground ${
              folderError ? "border-destructive" : "border-input"
            }`}
          />
          <button
            type="submit"
            className="h-11 w-18 shrink-0 rounded-sm border border-input bg-secondary px-3 text-sm font-medium text-secondary-foreground ring-ring hover:border-muted-foreground focus-visible:ring-2 lg:h-8"
          >
            Add
          </button>
        </form>
        {folderError && (
          <p id={`${id}-folder-error`} role="alert" className="mt-1.5 text-xs text-destructive">
            {folderError}
          </p>
        )}
      </div>

      <div className="mt-6">
        <h3 className="font-body text-sm font-medium">Call depth</h3>
        <label className="mt-1.5 flex w-fit items-center gap-2">
          <span>Follow calls</span>
          <input
            type="number"
            inputMode="numeric"
            min={1}
            max={MAX_DEPTH}
            step={1}
            value={depthDraft ?? String(callDepth)}
            aria-invalid={depthInvalid}
            aria-describedby={depthInvalid ? `${id}-depth-error ${id}-depth-help` : `${id}-depth-help`}
            onFocus={() => {
              depthBeforeTyping.current = callDepth;
            }}
            onChange={(event) => typeDepth(event.target.value)}
            onBlur={() => {
              if (!depthInvalid) setDepthDraft(null);
            }}
            className={`${FIELD} w-14 px-2 text-center font-mono font-medium tabular-nums [appearance:textfield] [&::-webkit-inner-spin-button]:appearance-none ${
              depthInvalid ? "border-destructive" : "border-input"
            }`}
          />
          <span>deep</span>
        </label>
        {depthInvalid && (
          <p id={`${id}-depth-error`} role="alert" className="mt-1.5 text-xs text-destructive">
            Enter a whole number from 1 to 20.
          </p>
        )}

        <div
          aria-hidden
          title={pointedAt ? `Follow calls ${pointedAt} deep` : undefined}
          onMouseMove={(event) => setPointedAt(sectionAt(event))}
          onMouseLeave={() => setPointedAt(null)}
          onClick={(event) => {
            setDepthDraft(null);
            onCallDepthChange(sectionAt(event));
          }}
          className="flex h-11 cursor-pointer items-center gap-0.75 lg:h-8"
        >
          {SECTIONS.map((section) => (
            <span
              key={section}
              className={`relative h-0.5 flex-1 ${section <= callDepth ? "bg-muted-foreground" : "bg-border"}`}
            >
              {(section === callDepth || section === pointedAt) && (
                <span
                  className={`absolute -top-1.25 right-0 h-3 w-0.5 ${
                    section === callDepth ? "bg-foreground" : "bg-muted-foreground"
                  }`}
                />
              )}
            </span>
          ))}
        </div>
        <p id={`${id}-depth-help`} className="text-xs text-muted-foreground">
          From 1 to 20. Deeper paths reach more functions and take longer to walk.
        </p>
      </div>

      <p role="status" className="sr-only">
        {announcement}
      </p>
    </section>
  );
}

export function Preview() {
  const [folders, setFolders] = useState(currentPreferences.ignoredFolders);
  const [depth, setDepth] = useState(currentPreferences.callDepth);
  return (
    <div className="w-full max-w-98 bg-background p-4 lg:max-w-86 lg:p-6">
      <AnalysisForm
        ignoredFolders={folders}
        callDepth={depth}
        onAddFolder={(name) => setFolders((all) => [...all, name])}
        onRemoveFolder={(name) => setFolders((all) => all.filter((item) => item !== name))}
        onCallDepthChange={setDepth}
      />
    </div>
  );
}

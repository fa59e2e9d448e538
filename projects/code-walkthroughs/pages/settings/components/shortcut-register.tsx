import { useEffect, useId, useRef, useState } from "react";
import { Check } from "lucide-react";
import { currentPreferences } from "@/data/preferences";
import type { Shortcut, ShortcutGroup, ShortcutId } from "@/data/preferences";

/**
 * Draws its own panel, h2 ("Keyboard shortcuts") and guidance. It listens for keys and Escape itself while
 * recording or in conflict, and manages focus. The page decides whether keys are free.
 */
export interface Props {
  shortcuts: Shortcut[];
  /** The row waiting for new keys. Ignored while `conflict` is set. */
  recordingId: ShortcutId | null;
  /** Row `id` wants `keys`, which belong to row `otherId`. */
  conflict: { id: ShortcutId; keys: string[]; otherId: ShortcutId } | null;
  /** Rows that read "Saved". The page clears them after about two seconds. */
  savedIds: ShortcutId[];
  /** Change, and Try other keys. The page should also clear any conflict. */
  onStartRecording: (id: ShortcutId) => void;
  /** The keys pressed, as caps such as ["⌘", "P"]. The page saves them or raises a conflict. */
  onKeys: (id: ShortcutId, keys: string[]) => void;
  /** Restore the default keys, which may also raise a conflict. */
  onReset: (id: ShortcutId) => void;
  /** Resolve the conflict by exchanging the two rows' keys. */
  onSwap: () => void;
  /** Leave recording or the conflict with nothing changed. */
  onCancel: () => void;
}

const GROUPS: { id: ShortcutGroup; name: string }[] = [
  { id: "verdicts", name: "Verdicts" },
  { id: "checklist", name: "Checklist" },
  { id: "moving-along-the-path", name: "Moving along the path" },
  { id: "going-to-a-screen", name: "Going to a screen" },
];

const LAMPS: Partial<Record<ShortcutId, string>> = {
  approve: "rounded-full bg-success",
  reject: "bg-destructive",
  query: "rotate-45 bg-warning",
  "clear-verdict": "rounded-full border border-muted-foreground",
};

const NAMED_CAPS: Record<string, string> = {
  ArrowUp: "↑",
  ArrowDown: "↓",
  ArrowLeft: "←",
  ArrowRight: "→",
  Backspace: "⌫",
  Delete: "⌦",
};

const LEFT_ALONE = ["Tab", "Enter", " ", "Shift", "Control", "Alt", "Meta", "CapsLock"];

const CONTROL =
  "inline-flex h-11 shrink-0 items-center gap-1.5 whitespace-nowrap rounded-sm text-sm font-medium ring-ring focus-visible:ring-2 md:h-8";
const QUIET = `${CONTROL} text-muted-foreground enabled:hover:bg-muted enabled:hover:text-foreground disabled:cursor-not-allowed disabled:opacity-50`;
const QUIET_ON_TINT = `${CONTROL} px-3 text-foreground hover:bg-muted`;
const SMALL_PLATE = "rounded-sm border border-current px-1 font-mono text-xs";

const sameKeys = (a: string[], b: string[]) => a.join(" ") === b.join(" ");

/** One key, or one modifier and one key; null for anything else. */
function capsOf(event: KeyboardEvent): string[] | null {
  const physical = /^(?:Key|Digit)(.)$/.exec(event.code)?.[1];
  const key = event.altKey && physical ? physical : event.key;
  const cap = NAMED_CAPS[key] ?? (key.length === 1 ? key.toUpperCase() : null);
  if (!cap) return null;
  const caps: string[] = [];
  if (event.metaKey) caps.push("⌘");
  if (event.ctrlKey) caps.push("⌃");
  if (event.altKey) caps.push("⌥");
  if (event.shiftKey && (key in NAMED_CAPS || /^[A-Z]$/.test(cap))) caps.push("⇧");
  return caps.length > 1 ? null : [...caps, cap];
}

function Plates({ keys, marked = false }: { keys: string[]; marked?: boolean }) {
  return (
    <span className="flex w-16 shrink-0 gap-1">
      {keys.map((cap, index) => (
        <kbd
          key={`${cap}-${index}`}
          className={`grid size-7 shrink-0 place-items-center rounded-sm border bg-background font-mono text-base font-medium leading-none text-foreground ${
            marked ? "border-primary" : "border-muted-foreground"
          }`}
        >
          {cap}
        </kbd>
      ))}
    </span>
  );
}

function ActionName({ shortcut }: { shortcut: Shortcut }) {
  const lamp = LAMPS[shortcut.id];
  const verdict = lamp !== undefined && shortcut.id !== "clear-verdict";
  return (
    <span className="flex min-w-0 items-center gap-2.5">
      <span className={`min-w-0 break-words py-1 leading-tight ${verdict ? "font-medium" : ""}`}>
        {shortcut.action}
      </span>
      {lamp && <span aria-hidden className={`size-2.5 shrink-0 ${lamp}`} />}
    </span>
  );
}

export default function ShortcutRegister({
  shortcuts,
  recordingId,
  conflict,
  savedIds,
  onStartRecording,
  onKeys,
  onReset,
  onSwap,
  onCancel,
}: Props) {
  const id = useId();
  const activeId = conflict?.id ?? recordingId;
  const inConflict = conflict !== null;
  const [unusable, setUnusable] = useState(false);
  const changeButtons = useRef<Partial<Record<ShortcutId, HTMLButtonElement | null>>>({});
  const firstChoice = useRef<HTMLButtonElement>(null);
  const lastActive = useRef<ShortcutId | null>(null);

  useEffect(() => {
    setUnusable(false);
    if (activeId) firstChoice.current?.focus();
    else if (lastActive.current && document.activeElement === document.body) {
      changeButtons.current[lastActive.current]?.focus();
    }
    lastActive.current = activeId;
  }, [activeId, inConflict]);

  useEffect(() => {
    if (!activeId) return;
    const listen = (event: KeyboardEvent) => {
      if (event.key === "Escape") {
        event.preventDefault();
        event.stopPropagation();
        onCancel();
        return;
      }
      const typing = event.target instanceof HTMLInputElement || event.target instanceof HTMLTextAreaElement;
      if (inConflict || typing || LEFT_ALONE.includes(event.key)) return;
      event.preventDefault();
      event.stopPropagation();
      if (event.repeat) return;
      const caps = capsOf(event);
      if (caps) onKeys(activeId, caps);
      else setUnusable(true);
    };
    window.addEventListener("keydown", listen, true);
    return () => window.removeEventListener("keydown", listen, true);
  }, [activeId, inConflict, onCancel, onKeys]);

  function renderRow(shortcut: Shortcut) {
    if (conflict && conflict.id === shortcut.id) {
      const other = shortcuts.find((item) => item.id === conflict.otherId);
      return (
        <div key="conflict" className="border-l-2 border-primary bg-primary/10 pb-3 pl-3.5 pr-2 md:pl-4.5">
          <div className="flex min-h-11 items-center gap-2">
            <Plates keys={shortcut.keys} />
            <ActionName shortcut={shortcut} />
          </div>
          <p id={`${id}-conflict`} role="alert" className="font-medium text-foreground">
            <kbd className={SMALL_PLATE}>{conflict.keys.join(" ")}</kbd> is already used for{" "}
            {other?.action ?? "another action"}.
          </p>
          <div className="mt-3 flex flex-wrap gap-2">
            <button
              ref={firstChoice}
              type="button"
              aria-describedby={`${id}-conflict`}
              onClick={onSwap}
              className={`${CONTROL} bg-primary px-3 text-primary-foreground hover:bg-primary/90`}
            >
              Swap shortcuts
            </button>
            <button
              type="button"
              onClick={() => onStartRecording(shortcut.id)}
              className={`${CONTROL} border border-input bg-secondary px-3 text-secondary-foreground hover:border-muted-foreground`}
            >
              Try other keys
            </button>
            <button type="button" onClick={onCancel} className={QUIET_ON_TINT}>
              Cancel
            </button>
          </div>
        </div>
      );
    }

    if (activeId === shortcut.id) {
      return (
        <div
          key="recording"
          className="flex min-h-11 items-center gap-2 border-l-2 border-primary bg-primary/10 pl-3.5 pr-1 md:pl-4.5 md:pr-2"
        >
          <span aria-hidden className="size-7 shrink-0 rounded-sm border border-dashed border-primary bg-background" />
          <div className="min-w-0 flex-1 py-1 pl-1 leading-tight text-foreground">
            <p id={`${id}-prompt`}>
              Press the new keys for <span className="font-semibold">{shortcut.action}</span>
            </p>
            {unusable && (
              <p role="alert" className="mt-1 text-xs">
                Use a letter, number, symbol or arrow, with at most one modifier.
              </p>
            )}
          </div>
          <button
            ref={firstChoice}
            type="button"
            aria-describedby={`${id}-prompt`}
            aria-keyshortcuts="Escape"
            onClick={onCancel}
            className={QUIET_ON_TINT}
          >
            Cancel <kbd className={SMALL_PLATE}>Esc</kbd>
          </button>
        </div>
      );
    }

    const marked = conflict?.otherId === shortcut.id;
    const saved = savedIds.includes(shortcut.id);
    const changed = !sameKeys(shortcut.keys, shortcut.defaultKeys);
    const paused = activeId !== null;

    return (
      <div
        key="rest"
        className={`grid min-h-11 grid-cols-[4.5rem_minmax(0,1fr)_auto_auto] items-center pl-4 pr-1 md:pl-5 md:pr-2 ${
          marked ? "bg-muted" : ""
        }`}
      >
        <Plates keys={shortcut.keys} marked={marked} />
        <ActionName shortcut={shortcut} />
        {saved && !marked && (
          <span className="col-start-3 row-start-1 flex items-center gap-1 px-2 text-xs font-medium">
            <Check aria-hidden className="size-3.5" />
            Saved
          </span>
        )}
        {changed && !saved && !marked && (
          <button
            type="button"
            disabled={paused}
            aria-label={`Reset to ${shortcut.defaultKeys.join(" ")} for ${shortcut.action}`}
            onClick={() => {
              changeButtons.current[shortcut.id]?.focus();
              onReset(shortcut.id);
            }}
            className={`${QUIET} col-start-2 row-start-2 -ml-2 -mt-2 justify-self-start px-2 md:col-start-3 md:row-start-1 md:ml-0 md:mt-0`}
          >
            Reset to <kbd className={SMALL_PLATE}>{shortcut.defaultKeys.join(" ")}</kbd>
          </button>
        )}
        {marked ? (
          <span className="col-start-4 row-start-1 px-3 font-medium text-foreground">In use</span>
        ) : (
          <button
            ref={(element) => {
              changeButtons.current[shortcut.id] = element;
            }}
            type="button"
            disabled={paused}
            aria-label={`Change the shortcut for ${shortcut.action}`}
            onClick={() => onStartRecording(shortcut.id)}
            className={`${QUIET} col-start-4 row-start-1 px-3`}
          >
            Change
          </button>
        )}
      </div>
    );
  }

  const groups = GROUPS.map((group) => ({
    ...group,
    rows: shortcuts.filter((shortcut) => shortcut.group === group.id),
  })).filter((group) => group.rows.length > 0);

  return (
    <section
      aria-labelledby={`${id}-title`}
      className="relative w-full min-w-0 rounded-sm border border-border bg-card font-body text-sm text-card-foreground"
    >
      <div className="flex min-h-14 flex-col gap-1 px-4 py-3.5 md:flex-row md:items-center md:justify-between md:gap-4 md:px-5">
        <h2 id={`${id}-title`} className="font-display text-sm font-semibold uppercase tracking-widest">
          Keyboard shortcuts
        </h2>
        <p className="text-muted-foreground">Choose a shortcut, then press its new keys.</p>
      </div>

      {groups.length === 0 ? (
        <p className="border-t border-border px-4 py-6 text-muted-foreground md:px-5">No shortcuts are set.</p>
      ) : (
        <div className="grid grid-cols-1 md:grid-cols-2">
          {groups.map((group) => (
            <div key={group.id} className="min-w-0 border-t border-border md:odd:border-r">
              <h3
                id={`${id}-${group.id}`}
                className="px-4 pb-2 pt-6 font-body text-xs font-medium text-muted-foreground md:px-5"
              >
                {group.name}
              </h3>
              <ul aria-labelledby={`${id}-${group.id}`} className="divide-y divide-border">
                {group.rows.map((shortcut) => (
                  <li key={shortcut.id} aria-current={activeId === shortcut.id ? "true" : undefined}>
                    {renderRow(shortcut)}
                  </li>
                ))}
              </ul>
            </div>
          ))}
        </div>
      )}

      <p role="status" className="sr-only">
        {shortcuts
          .filter((shortcut) => savedIds.includes(shortcut.id))
          .map((shortcut) => `Saved: ${shortcut.action} is ${shortcut.keys.join(" ")}.`)
          .join(" ")}
      </p>
    </section>
  );
}

export function Preview() {
  const [shortcuts, setShortcuts] = useState(currentPreferences.shortcuts);
  const [recordingId, setRecordingId] = useState<ShortcutId | null>(null);
  const [conflict, setConflict] = useState<Props["conflict"]>(null);
  const [savedIds, setSavedIds] = useState<ShortcutId[]>([]);

  useEffect(() => {
    if (savedIds.length === 0) return;
    const timer = window.setTimeout(() => setSavedIds([]), 2000);
    return () => window.clearTimeout(timer);
  }, [savedIds]);

  const find = (id: ShortcutId) => shortcuts.find((item) => item.id === id);

  function assign(id: ShortcutId, keys: string[]) {
    const other = shortcuts.find((item) => item.id !== id && sameKeys(item.keys, keys));
    setRecordingId(null);
    if (other) {
      setConflict({ id, keys, otherId: other.id });
      return;
    }
    setShortcuts(shortcuts.map((item) => (item.id === id ? { ...item, keys } : item)));
    setSavedIds([id]);
  }

  function swap() {
    const own = conflict && find(conflict.id);
    if (!conflict || !own) return;
    setShortcuts(
      shortcuts.map((item) =>
        item.id === own.id
          ? { ...item, keys: conflict.keys }
          : item.id === conflict.otherId
            ? { ...item, keys: own.keys }
            : item,
      ),
    );
    setSavedIds([own.id, conflict.otherId]);
    setConflict(null);
  }

  return (
    <div className="w-full max-w-222 bg-background p-4 lg:p-6">
      <ShortcutRegister
        shortcuts={shortcuts}
        recordingId={recordingId}
        conflict={conflict}
        savedIds={savedIds}
        onStartRecording={(id) => {
          setConflict(null);
          setRecordingId(id);
        }}
        onKeys={assign}
        onReset={(id) => {
          const shortcut = find(id);
          if (shortcut) assign(id, shortcut.defaultKeys);
        }}
        onSwap={swap}
        onCancel={() => {
          setConflict(null);
          setRecordingId(null);
        }}
      />
    </div>
  );
}

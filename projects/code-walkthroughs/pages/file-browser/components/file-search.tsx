import { useId, useImperativeHandle, useRef, useState } from "react";
import type { Ref } from "react";
import { Search } from "lucide-react";
import { files } from "@/data/file";

/** One search field that fills its width, with its key plate, count and Clear inside it. 32px high on desktop, 44px on mobile; no visible label. */
export interface Props {
  value: string;
  /** Also called with "" by Clear and by Escape in the field. */
  onChange: (value: string) => void;
  /** Shown as "3 of 12 files" while there is text. */
  matchCount: number;
  totalCount: number;
  /** Called on Down or Enter in the field: move the focus to the first result. */
  onEnterResults?: () => void;
  /** The field shows the / key but does not bind it: the page does, through this ref. */
  inputRef?: Ref<HTMLInputElement>;
}

const PLATE = "hidden rounded-sm border border-current px-1 font-mono text-xs lg:block";

export default function FileSearch({ value, onChange, matchCount, totalCount, onEnterResults, inputRef }: Props) {
  const id = useId();
  const field = useRef<HTMLInputElement>(null);
  useImperativeHandle(inputRef, () => field.current as HTMLInputElement, []);

  const hasText = value.length > 0;
  const clear = () => {
    onChange("");
    field.current?.focus();
  };

  return (
    <div
      role="search"
      onKeyDown={(event) => {
        if (event.key !== "Escape" || !hasText || event.nativeEvent.isComposing) return;
        event.preventDefault();
        clear();
      }}
      className="flex h-11 w-full min-w-0 items-center rounded-sm border border-input bg-background font-body text-foreground ring-ring hover:border-muted-foreground has-[input:focus-visible]:ring-2 lg:h-8"
    >
      <label htmlFor={id} className="flex h-full shrink-0 cursor-text items-center pl-3 pr-2 text-muted-foreground">
        <Search aria-hidden="true" className="size-4" strokeWidth={1.5} />
        <span className="sr-only">Search files</span>
      </label>
      <input
        id={id}
        ref={field}
        type="text"
        role="searchbox"
        value={value}
        onChange={(event) => onChange(event.target.value)}
        onKeyDown={(event) => {
          if (!onEnterResults || event.nativeEvent.isComposing) return;
          if (event.key === "ArrowDown" || event.key === "Enter") {
            event.preventDefault();
            onEnterResults();
          }
        }}
        placeholder="Search files and folders by name"
        aria-keyshortcuts="/"
        autoComplete="off"
        autoCapitalize="none"
        autoCorrect="off"
        spellCheck={false}
        enterKeyHint="search"
        style={{ outline: "none", boxShadow: "none" }}
        className="h-11 min-w-0 flex-1 bg-transparent pr-2 font-mono text-sm text-foreground placeholder:font-body placeholder:text-muted-foreground lg:h-full"
      />
      <span role="status" className="shrink-0 whitespace-nowrap text-xs text-muted-foreground">
        {hasText && (
          <>
            <span className="font-mono font-medium tabular-nums text-foreground">{matchCount}</span> of{" "}
            <span className="font-mono font-medium tabular-nums">{totalCount}</span> {totalCount === 1 ? "file" : "files"}
          </>
        )}
      </span>
      {hasText ? (
        <>
          <span aria-hidden="true" className="ml-3 h-4 w-px shrink-0 bg-border" />
          <button
            type="button"
            onClick={clear}
            aria-keyshortcuts="Escape"
            className="flex h-11 shrink-0 items-center gap-2 rounded-sm px-3 text-sm font-medium text-muted-foreground ring-ring hover:text-foreground focus-visible:ring-2 lg:h-full lg:pr-2 lg:hover:bg-muted"
          >
            Clear
            <kbd aria-hidden="true" className={PLATE}>
              Esc
            </kbd>
          </button>
        </>
      ) : (
        <kbd aria-hidden="true" className={`mr-2 shrink-0 text-muted-foreground ${PLATE}`}>
          /
        </kbd>
      )}
    </div>
  );
}

export function Preview() {
  const [value, setValue] = useState("ship");
  const text = value.trim().toLowerCase();
  return (
    <div className="w-full max-w-110">
      <FileSearch
        value={value}
        onChange={setValue}
        matchCount={files.filter((file) => file.path.toLowerCase().includes(text)).length}
        totalCount={files.length}
      />
    </div>
  );
}

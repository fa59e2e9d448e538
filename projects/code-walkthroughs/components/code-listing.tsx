import { useLayoutEffect, useMemo, useRef, useState } from "react";
import type { CSSProperties, ReactNode } from "react";
import StatusLamp from "@/components/status-lamp";
import { currentChange } from "@/data/change";
import { currentFunction, functions } from "@/data/function";

/** Source code with its own gutter, padding and scrolling. It draws no panel, border or heading: put it edge to edge in yours. */
export interface Props {
  /** The accessible name of the scrolling region. Make it different for each listing on a page. */
  label: string;
  /** The source, joined by newlines. */
  code?: string;
  /** The number of the first line of `code`. Defaults to 1. Every other line number here is the file's. */
  startLine?: number;
  /** Replaces `code`. Marks, `currentLine`, `range` and `call` then refer to head lines. */
  diff?: { type: "context" | "added" | "removed"; baseLine?: number | null; headLine?: number | null; text: string }[];
  /** `listing` (default) is numbered. `snippet` is a few lines behind a hairline, with no gutter or marks. */
  variant?: "listing" | "snippet";
  /** The line in hand: tinted, with the primary border. */
  currentLine?: number;
  /** The selected lines, inclusive: the primary border alone. */
  range?: { from: number; to: number };
  /** The call about to be followed: this identifier is underlined on this line. */
  call?: { line: number; name: string };
  /** Makes the underlined call a button. */
  onFollowCall?: () => void;
  /** The review's marks. Each puts a lamp in the gutter, and prints its label followed by the state's word. */
  marks?: {
    id: string;
    line: number;
    /** Runs track down the gutter to this line, as for a whole function. */
    endLine?: number;
    /** For a check, pass is `approved`, fail `rejected` and unchecked `none`. */
    state: "none" | "approved" | "queried" | "rejected" | "skipped";
    /** A word or two, such as "Check 4" or a function's name. */
    label: string;
    /** Replaces the state's word, such as "Pass". */
    stateLabel?: string;
    /** A comment, wrapped on a row beneath the label's. */
    note?: string;
    /** `end` (default) trails the code; `above` takes a row over the line. */
    placement?: "end" | "above";
  }[];
  selectedMarkId?: string;
  /** Makes the marks' labels buttons. */
  onSelectMark?: (id: string) => void;
  /** One small line beneath the code. */
  caption?: string;
  /** In pixels, 12 to 20. The line height follows. */
  fontSize?: number;
  /** The colour that it lies on, which the fixed gutter must match. Defaults to `card`. */
  surface?: "card" | "background";
  /** Goes on the outer box. Bound the height (`max-h-96`, `h-full`, `flex-1`) and it scrolls, keeping the current line or range in view. */
  className?: string;
}

type Mark = NonNullable<Props["marks"]>[number];
type Kind = "plain" | "keyword" | "string" | "comment" | "punctuation";
type Token = { kind: Kind; text: string };
type Line = { type: "context" | "added" | "removed"; base: number | null; number: number | null; tokens: Token[] };
type Row = { key: string; kind: "above" | "code" | "note"; line: Line; marks: Mark[] };

const KEYWORDS = new Set(
  "async await break case catch class const continue default delete do else enum export extends false finally for function if implements import in instanceof interface keyof let new null private protected public readonly return static super switch this throw true try typeof undefined var void while yield".split(" "),
);
const SOMETIMES_KEYWORDS = new Set(["abstract", "as", "declare", "from", "of", "satisfies", "type"]);

const COMMENT = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/y;
const QUOTED = /"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?/y;
const PATTERN = /\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n[])+\/[a-z]*/y;
const TEMPLATE_TEXT = /(?:\\[\s\S]|\$(?!\{)|[^`\\$])*`?/y;
const WORD = /[A-Za-z_$][\w$]*/y;
const NUMBER = /\d\w*(?:\.\d\w*)?/y;
const SPACE = /\s+/y;
const PUNCTUATION = /\.\.\.|[{}()[\];,.:<>=+\-*/%!&|?^~@]/y;

const TYPE: Record<Kind, string | undefined> = {
  plain: undefined,
  keyword: "font-semibold",
  string: "italic",
  comment: "text-muted-foreground",
  punctuation: "text-muted-foreground",
};

const STATES: Record<Mark["state"], { word: string; gravity: number }> = {
  rejected: { word: "Rejected", gravity: 4 },
  queried: { word: "Queried", gravity: 3 },
  none: { word: "Unreviewed", gravity: 2 },
  skipped: { word: "Skipped", gravity: 1 },
  approved: { word: "Approved", gravity: 0 },
};

/** Reads the whole source at once, so that comments and templates may span lines, and gives back each line's tokens. */
function tokenise(source: string): Token[][] {
  let line: Token[] = [];
  const lines = [line];
  const templates: number[] = [];
  let at = 0;
  let braces = 0;
  let previous = "";

  const peek = (pattern: RegExp, from = at) => {
    pattern.lastIndex = from;
    return pattern.exec(source)?.[0] ?? "";
  };
  const take = (kind: Kind, text: string) => {
    if (!text) return false;
    text.split("\n").forEach((piece, i) => {
      if (i > 0) {
        line = [];
        lines.push(line);
      }
      if (piece) line.push({ kind, text: piece });
    });
    at += text.length;
    if (kind !== "comment" && text.trim()) previous = text;
    return true;
  };

  while (at < source.length) {
    const char = source.charAt(at);
    const resuming = char === "}" && templates[templates.length - 1] === braces;
    if (char === "`" || resuming) {
      if (resuming) templates.pop();
      take(resuming ? "punctuation" : "string", char);
      take("string", peek(TEMPLATE_TEXT));
      if (source.startsWith("${", at)) {
        take("punctuation", "${");
        templates.push(braces);
      }
      continue;
    }
    if (take("plain", peek(SPACE)) || take("comment", peek(COMMENT)) || take("string", peek(QUOTED))) continue;
    if (/^(?:[(,=:[!&|?{;>]|return)?$/.test(previous) && take("string", peek(PATTERN))) continue;

    const word = peek(WORD);
    if (word) {
      const after = source.slice(at + word.length, at + word.length + 2);
      const property = previous === "." || (after.startsWith(":") && word !== "default");
      const keyword = KEYWORDS.has(word) || (SOMETIMES_KEYWORDS.has(word) && /^ [\w"'{[]/.test(after));
      take(keyword && !property ? "keyword" : "plain", word);
      continue;
    }
    if (char === "{") braces += 1;
    if (char === "}") braces -= 1;
    if (!take("plain", peek(NUMBER)) && !take("punctuation", peek(PUNCTUATION))) take("plain", char);
  }
  return lines;
}

function readLines(code: string, startLine: number, diff: Props["diff"]): Line[] {
  if (!diff) {
    if (!code.trim()) return [];
    return tokenise(code.replace(/\r\n/g, "\n").replace(/\n$/, "")).map((tokens, i) => ({
      type: "context",
      base: null,
      number: startLine + i,
      tokens,
    }));
  }
  const side = (without: Line["type"]) =>
    tokenise(diff.filter((line) => line.type !== without).map((line) => line.text).join("\n"));
  const before = side("added");
  const after = side("removed");
  return diff.map((line) => {
    const old = line.type === "added" ? undefined : before.shift();
    const tokens = line.type === "removed" ? old : after.shift();
    return { type: line.type, base: line.baseLine ?? null, number: line.headLine ?? null, tokens: tokens ?? [] };
  });
}

function layOut(lines: Line[], marks: Mark[]): Row[] {
  return lines.flatMap((line, index) => {
    const own = marks.filter((mark) => mark.line === line.number);
    const above = own.filter((mark) => mark.placement === "above");
    const trailing = own.filter((mark) => mark.placement !== "above");
    const rowFor = (kind: Row["kind"], mark: Mark): Row => ({ key: `${kind}-${mark.id}`, kind, line, marks: [mark] });
    const code: Row = { key: `line-${index}`, kind: "code", line, marks: own };
    return [
      ...above.flatMap((mark) => (mark.note ? [rowFor("above", mark), rowFor("note", mark)] : [rowFor("above", mark)])),
      code,
      ...trailing.filter((mark) => mark.note).map((mark) => rowFor("note", mark)),
    ];
  });
}

function Source({ tokens, callName, onFollow }: { tokens: Token[]; callName?: string; onFollow?: () => void }) {
  const name = callName?.split(".").pop();
  const named = (token: Token) => token.kind === "plain" && token.text === name;
  const invoked = tokens.findIndex((token, i) => named(token) && tokens[i + 1]?.text === "(");
  const target = invoked >= 0 ? invoked : tokens.findIndex(named);
  const underline = "underline decoration-accent decoration-2 underline-offset-4";

  return (
    <code className="whitespace-pre font-mono">
      {tokens.map((token, i) => {
        if (i === target && onFollow) {
          return (
            <button
              key={i}
              type="button"
              onClick={onFollow}
              aria-label={`Follow the call to ${token.text}`}
              title={`Follow the call to ${token.text}`}
              className={`min-h-6 select-text rounded-sm ring-ring hover:bg-muted focus-visible:ring-2 ${underline}`}
            >
              {token.text}
            </button>
          );
        }
        const look = i === target ? underline : TYPE[token.kind];
        return look ? (
          <span key={i} className={look}>
            {token.text}
          </span>
        ) : (
          token.text
        );
      })}
    </code>
  );
}

function MarkLabel({ mark, lamp, selected, onSelect }: { mark: Mark; lamp: boolean; selected: boolean; onSelect?: (id: string) => void }) {
  const word = mark.stateLabel ?? STATES[mark.state].word;
  const look = `inline-flex min-w-0 select-none items-center gap-1.5 whitespace-nowrap rounded-sm px-1.5 font-body text-xs font-medium ${
    selected ? "text-foreground" : "text-muted-foreground"
  }`;
  const content = (
    <>
      {lamp && (
        <span aria-hidden="true" className="flex">
          <StatusLamp state={mark.state} label={word} hideLabel />
        </span>
      )}
      <span
        className={`truncate py-0.5 ${mark.placement === "above" ? "text-foreground" : ""} ${
          selected ? "underline decoration-primary decoration-2 underline-offset-2" : ""
        }`}
      >
        {mark.label}
      </span>
      {!mark.label.toLowerCase().includes(word.toLowerCase()) && <span className="shrink-0">· {word}</span>}
    </>
  );
  if (!onSelect) return <span className={look}>{content}</span>;
  return (
    <button
      type="button"
      aria-pressed={selected}
      onClick={() => onSelect(mark.id)}
      className={`${look} min-h-6 ring-ring hover:bg-muted hover:text-foreground focus-visible:ring-2`}
    >
      {content}
    </button>
  );
}

/** One row's share of the gutter: its lamp, and the track that passes through or ends on it. */
function LampCell({ lamp, track, lineHeight }: { lamp?: Mark; track?: { walked: boolean; first: boolean; last: boolean }; lineHeight: number }) {
  const middle = lineHeight / 2;
  const clear = lamp ? 9 : 0;
  const ink = track?.walked ? "bg-muted-foreground" : "bg-border";
  return (
    <span className="relative w-6 shrink-0">
      {track && !track.first && <span className={`absolute left-3.5 top-0 w-0.5 ${ink}`} style={{ height: middle - clear }} />}
      {track && !track.last && <span className={`absolute bottom-0 left-3.5 w-0.5 ${ink}`} style={{ top: middle + clear }} />}
      {track?.last && <span className={`absolute left-2.5 h-0.5 w-2.5 ${ink}`} style={{ top: middle + clear - 1 }} />}
      {lamp && (
        <span className="absolute left-2 flex" style={{ top: middle - 7 }}>
          <StatusLamp state={lamp.state} label={lamp.stateLabel} hideLabel />
        </span>
      )}
    </span>
  );
}

export default function CodeListing({
  label,
  code = "",
  startLine = 1,
  diff,
  variant = "listing",
  currentLine,
  range,
  call,
  onFollowCall,
  marks = [],
  selectedMarkId,
  onSelectMark,
  caption,
  fontSize,
  surface = "card",
  className = "",
}: Props) {
  const scroller = useRef<HTMLDivElement>(null);
  const lines = useMemo(() => readLines(code, startLine, diff), [code, startLine, diff]);
  const snippet = variant === "snippet";
  const shown = snippet ? [] : marks;
  const rows = layOut(lines, shown);

  const size = fontSize ? Math.min(20, Math.max(12, fontSize)) : undefined;
  const lineHeight = size ? Math.round((size * 24) / 14) : 24;
  const sizing: CSSProperties | undefined = size ? { fontSize: size, lineHeight: `${lineHeight}px` } : undefined;
  const digits = lines.reduce((most, line) => Math.max(most, String(line.number ?? "").length, String(line.base ?? "").length), 2);

  const from = range?.from;
  const to = range?.to;
  useLayoutEffect(() => {
    const box = scroller.current;
    if (!box || box.scrollHeight <= box.clientHeight) return;
    const current = box.querySelectorAll<HTMLElement>("[data-current]");
    const targets = current.length > 0 ? current : box.querySelectorAll<HTMLElement>("[data-range]");
    const first = targets[0];
    const last = targets[targets.length - 1];
    if (!first || !last) {
      box.scrollTo({ top: 0, behavior: "instant" });
      return;
    }
    const top = first.offsetTop;
    const height = last.offsetTop + last.offsetHeight - top;
    if (top >= box.scrollTop && top + height <= box.scrollTop + box.clientHeight) return;
    box.scrollTo({ top: top - Math.max(8, (box.clientHeight - height) / 3), behavior: "instant" });
  }, [currentLine, from, to, code, label]);

  const codeRow = (number: number) => rows.findIndex((row) => row.kind === "code" && row.line.number === number);
  const spans = shown
    .filter((mark) => (mark.endLine ?? 0) > mark.line)
    .map((mark) => {
      const end = codeRow(mark.endLine ?? mark.line);
      return { walked: mark.state !== "none", start: codeRow(mark.line), end: end < 0 ? rows.length - 1 : end };
    })
    .filter((span) => span.start >= 0);

  function renderRow(row: Row, index: number) {
    const { line } = row;
    const isCode = row.kind === "code";
    const here = isCode && line.number !== null && line.number === currentLine;
    const inRange = line.number !== null && from !== undefined && to !== undefined && line.number >= from && line.number <= to;
    const tint = here ? "bg-primary/10" : line.type === "added" ? "bg-muted" : "";
    const span = spans.find(({ start, end }) => index >= start && index <= end);
    const gravest = isCode ? [...row.marks].sort((a, b) => STATES[b.state].gravity - STATES[a.state].gravity)[0] : undefined;
    const shared = shown.filter((mark) => mark.line === line.number).length > 1;
    const labelFor = (mark: Mark, lamp: boolean) => (
      <MarkLabel key={mark.id} mark={mark} lamp={lamp} selected={mark.id === selectedMarkId} onSelect={onSelectMark} />
    );
    const numberCell = (value: number | null) => (
      <span className="ml-2 shrink-0 text-right tabular-nums" style={{ width: `${digits}ch` }}>
        {isCode ? value : null}
      </span>
    );

    const gutter = (
      <span aria-hidden="true" className={`sticky left-0 z-10 flex shrink-0 select-none ${surface === "card" ? "bg-card" : "bg-background"}`}>
        <span
          className={`flex border-l-2 ${diff ? "pr-1" : "pr-4"} ${tint} ${here || inRange ? "border-primary" : "border-transparent"} ${
            here ? "text-foreground" : "text-muted-foreground"
          }`}
        >
          {shown.length > 0 ? (
            <LampCell lamp={gravest} lineHeight={lineHeight} track={span && { walked: span.walked, first: index === span.start, last: index === span.end }} />
          ) : (
            <span className="w-1.5" />
          )}
          {diff && numberCell(line.base)}
          {numberCell(line.number)}
          {diff && (
            <span className={`ml-1 w-[2ch] text-center font-medium ${line.type === "added" ? "text-foreground" : ""}`}>
              {isCode && line.type !== "context" ? (line.type === "added" ? "+" : "−") : null}
            </span>
          )}
        </span>
      </span>
    );

    if (isCode) {
      const trailing = row.marks.filter((mark) => mark.placement !== "above");
      return (
        <div
          key={row.key}
          aria-current={here ? "location" : undefined}
          data-current={here ? "" : undefined}
          data-range={inRange ? "" : undefined}
          className={`flex ${tint} ${line.type === "removed" ? "text-muted-foreground" : ""}`}
          style={{ minHeight: lineHeight }}
        >
          {!snippet && gutter}
          <span className={`relative flex grow items-center pr-3 ${snippet ? "pl-3" : ""}`}>
            {line.type !== "context" && <span className="sr-only select-none">{line.type === "added" ? "Added: " : "Removed: "}</span>}
            <Source tokens={line.tokens} callName={call && call.line === line.number ? call.name : undefined} onFollow={onFollowCall} />
            {trailing.length > 0 && <span className="flex gap-1 pl-4">{trailing.map((mark) => labelFor(mark, true))}</span>}
          </span>
        </div>
      );
    }

    const content: ReactNode = row.marks.map((mark) =>
      row.kind === "above" ? (
        labelFor(mark, shared)
      ) : (
        <span key={mark.id} className="mb-2 ml-1.5 mt-1 block min-w-0 max-w-prose whitespace-normal break-words border-l border-border pl-3 font-body text-sm">
          {shared && <span className="font-medium text-muted-foreground">{mark.label}: </span>}
          {mark.note}
        </span>
      ),
    );
    return (
      <div key={row.key} data-range={inRange ? "" : undefined} className={tint}>
        <div className="sticky left-0 flex w-[100cqw]" style={{ minHeight: lineHeight }}>
          {gutter}
          <span className="relative z-10 -ml-1.5 flex min-w-0 flex-1 items-center pr-3">{content}</span>
        </div>
      </div>
    );
  }

  return (
    <div className={`flex min-h-0 w-full min-w-0 flex-col text-left ${className}`}>
      {lines.length === 0 ? (
        <p className={`font-body text-sm text-muted-foreground ${snippet ? "border-l border-border pl-3" : "p-4"}`}>No code to show</p>
      ) : (
        <div
          ref={scroller}
          role="region"
          aria-label={label}
          tabIndex={0}
          className={`@container relative isolate min-h-0 grow overflow-auto ring-ring -outline-offset-2 [scrollbar-color:var(--color-border)_transparent] [scrollbar-width:thin] focus-visible:ring-2 ${
            snippet ? "border-l border-border" : ""
          }`}
        >
          <div
            style={sizing}
            className={`w-max min-w-full font-mono text-sm font-normal leading-6 text-foreground [font-variant-ligatures:none] [tab-size:2] ${snippet ? "" : "py-3"}`}
          >
            {rows.map(renderRow)}
          </div>
        </div>
      )}
      {caption && (
        <p className={`shrink-0 break-words font-body text-xs font-medium text-muted-foreground ${snippet ? "mt-1.5" : "px-4 pb-3 pt-1"}`}>{caption}</p>
      )}
    </div>
  );
}

export function Preview() {
  const fn = currentFunction;
  const marks = fn.checks.flatMap((check, i): Mark[] =>
    check.line === null
      ? []
      : [
          {
            id: check.rule,
            line: check.line,
            label: `Check ${i + 1}`,
            state: check.result === "pass" ? "approved" : check.result === "fail" ? "rejected" : "none",
            stateLabel: check.result === "pass" ? "Pass" : check.result === "fail" ? "Fail" : "Unchecked",
            note: i === 3 ? "The credit limit is checked after the label has been paid for." : undefined,
          },
        ],
  );
  const [selected, setSelected] = useState(marks.find((mark) => mark.state === "none")?.id);
  const [followed, setFollowed] = useState(0);
  const next = fn.calls[followed % Math.max(1, fn.calls.length)];
  const callee = functions.find((item) => item.id === next?.function);
  const heading = "font-display text-sm font-semibold uppercase tracking-widest";

  return (
    <div className="mx-auto w-full max-w-5xl space-y-6 bg-background p-4 font-body text-sm text-foreground">
      <div className="rounded-sm border border-border bg-card text-card-foreground">
        <CodeListing
          label={`Source of ${fn.name}`}
          code={fn.source}
          startLine={fn.startLine}
          currentLine={marks.find((mark) => mark.id === selected)?.line}
          marks={marks}
          selectedMarkId={selected}
          onSelectMark={setSelected}
          call={next && callee ? { line: next.line, name: callee.name } : undefined}
          onFollowCall={() => setFollowed(followed + 1)}
        />
      </div>
      <section>
        <h2 className={heading}>Change</h2>
        <CodeListing
          label={`Changes to ${currentChange.functionName}`}
          diff={currentChange.diff}
          surface="background"
          caption={currentChange.summary}
        />
      </section>
      <section className="space-y-2">
        <h2 className={heading}>Example</h2>
        <CodeListing
          label="Example of a swallowed error"
          variant="snippet"
          surface="background"
          code={"try {\n  await notify(`Booked ${shipment.id}`);\n} catch { /* ignored */ }"}
          caption="The error never reaches the caller."
        />
      </section>
    </div>
  );
}

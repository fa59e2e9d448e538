// The small pieces that every view is made of.

import { ChevronRight, CircleAlert, TriangleAlert } from "lucide-react";
import { useState, type ReactNode } from "react";
import type { Finding } from "./model";
import { update } from "./store";

export function Header({ title, lead, children }: { title: string; lead?: string; children?: ReactNode }): ReactNode {
  return (
    <header className="header">
      <div>
        <h1>{title}</h1>
        {lead && <p className="lead">{lead}</p>}
      </div>
      {children}
    </header>
  );
}

export function Section({ id, title, aside, children }: { id?: string; title: string; aside?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <section id={id} className="section">
      <div className="section-head">
        <h2>{title}</h2>
        {aside}
      </div>
      {children}
    </section>
  );
}

export function Empty({ children }: { children: ReactNode }): ReactNode {
  return <p className="empty">{children}</p>;
}

export function NotBuilt({ title }: { title: string }): ReactNode {
  return (
    <>
      <Header title={title} />
      <Empty>This has not been built yet. The <a href="#graph">graph</a> shows what it waits for.</Empty>
    </>
  );
}

export function Choice({ label, options, value, onChange }: { label: string; options: string[]; value: string; onChange: (value: string) => void }): ReactNode {
  return (
    <div className="choice" role="group" aria-label={label}>
      {options.map((option) => (
        <button key={option} type="button" aria-pressed={option === value} onClick={() => onChange(option)}>
          {option.replaceAll("-", " ")}
        </button>
      ))}
    </div>
  );
}

export function Thumb({ url, caption, label = caption }: { url: string; caption: string; label?: string }): ReactNode {
  return (
    <figure className="thumb">
      <button type="button" aria-label={`Enlarge ${caption}`} onClick={() => update({ enlarged: { url, caption } })}>
        <img src={url} alt="" loading="lazy" />
      </button>
      <figcaption>{label}</figcaption>
    </figure>
  );
}

export function Shots({ shots, of }: { shots: [string, string][]; of: string }): ReactNode {
  return (
    <div className="strip">
      {shots.map(([name, url]) => {
        const label = name.replace("state-", "").replaceAll(".", ", ");
        return <Thumb key={name} url={url} caption={`${of}, ${label}`} label={label} />;
      })}
    </div>
  );
}

/** Its content is made only when it is opened. */
export function Fold({ title, children }: { title: string; children: ReactNode }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <details className="fold" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary><ChevronRight aria-hidden />{title}</summary>
      {isOpen && children}
    </details>
  );
}

export function Code({ text, label, isDiff = false }: { text: string; label: string; isDiff?: boolean }): ReactNode {
  const kind = (line: string): string | undefined => (/^(---|\+\+\+|@@)/.test(line) ? "place" : { "+": "added", "-": "removed" }[line[0] ?? ""]);
  return (
    <pre className={isDiff ? "code" : "code numbered"} tabIndex={0} role="group" aria-label={label}>
      {text.trimEnd().split("\n").filter((line) => !isDiff || !line.startsWith("--- ")).map((line, index) => (
        <span key={index} className={isDiff ? kind(line) : undefined}>{isDiff ? line.replace(/^\+\+\+ /, "") : line}{"\n"}</span>
      ))}
    </pre>
  );
}

/** Messages put names in backticks. */
export function withCode(text: string): ReactNode {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 === 1 ? <code key={index}>{part}</code> : part));
}

export function Findings({ findings }: { findings: Finding[] }): ReactNode {
  if (findings.length === 0) return null;
  return (
    <ul className="findings">
      {findings.map((finding, index) => (
        <li key={index} className={finding.severity}>
          {finding.severity === "error" ? <CircleAlert role="img" aria-label="Error" /> : <TriangleAlert role="img" aria-label="Warning" />}
          <div>
            <p>{withCode(finding.message)}</p>
            {finding.hint && <p className="quiet">{withCode(finding.hint)}</p>}
            <p className="where">{finding.check}{finding.file && ` · ${finding.file}:${finding.line ?? 1}`}</p>
          </div>
        </li>
      ))}
    </ul>
  );
}

export function Status({ status }: { status: string }): ReactNode {
  return <span className="status"><i data-status={status} />{status}</span>;
}

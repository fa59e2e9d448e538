// What sits beside every artifact: who made it, its state and findings, and the ways to steer it.
// From disk there is nobody to steer, so the command is shown instead.

import { Check, MessageSquare, RotateCw } from "lucide-react";
import { useId, useState, type FormEvent, type ReactNode } from "react";
import { findingsIn, nodeOf } from "./model";
import { Findings, Status, withCode } from "./parts";
import { useSteering } from "./spending";
import { isLive, useData, type Steering } from "./store";

export function Act({ request, children }: { request: Steering; children: ReactNode }): ReactNode {
  const [steer, shown] = useSteering();
  return (
    <>
      <button type="button" className="button" onClick={() => steer(request)}>{children}</button>
      {shown}
    </>
  );
}

interface AskProps {
  label: string;
  placeholder: string;
  submit: string;
  request: (text: string) => Steering;
  command: string;
  onDone?: () => void;
}

export function Ask({ label, placeholder, submit, request, command, onDone }: AskProps): ReactNode {
  const [text, setText] = useState("");
  const [steer, shown] = useSteering(() => {
    setText("");
    onDone?.();
  });
  const id = useId();
  if (!isLive) return <p className="command">{label}: run <code>{command}</code>, or do it here under <code>design watch</code>.</p>;
  const send = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    await steer(request(text));
  };
  return (
    <form className="ask" onSubmit={send}>
      <label htmlFor={id}>{label}</label>
      <input id={id} required autoFocus={onDone !== undefined} value={text} placeholder={placeholder} onChange={(event) => setText(event.target.value)} />
      <button className="button primary">{submit}</button>
      {shown}
    </form>
  );
}

const MAKERS: Record<string, string> = { draft: "Draft", person: "Made by hand" };

export function About({ path }: { path: string }): ReactNode {
  const data = useData();
  const [isWriting, setWriting] = useState(false);
  const name = nodeOf(data, path);
  const entry = data.summary.nodes[name ?? ""];
  if (!entry) return <Findings findings={findingsIn(data, [path])} />;
  const [node, note] = [`${data.summary.project}/${name}`, data.project.notes[`notes/${name}.md`]];
  return (
    <div className="about">
      <div className="about-line">
        <code>{name}</code>
        {entry.provider && <span className="tag">{MAKERS[entry.provider] ?? "Model-written"}</span>}
        {entry.status !== "fresh" && <Status status={entry.status} />}
        {entry.is_agent && (
          <span className="actions">
            <button type="button" className="button" aria-expanded={isWriting} onClick={() => setWriting(!isWriting)}><MessageSquare aria-hidden />Note</button>
            {isLive && entry.status !== "fresh" && <Act request={{ action: "accept", node }}><Check aria-hidden />Accept</Act>}
            {isLive && <Act request={{ action: "redo", node }}><RotateCw aria-hidden />Redo</Act>}
          </span>
        )}
      </div>
      {entry.reason && <p className="quiet">{withCode(entry.reason)}</p>}
      {isWriting && (
        <Ask label="Leave a note" placeholder="What should change?" submit="Save note" command={`design note ${node} "…"`} request={(text) => ({ action: "note", node, text })} onDone={() => setWriting(false)} />
      )}
      {note && <blockquote className="note">{note.trim()}</blockquote>}
      <Findings findings={findingsIn(data, entry.outputs)} />
    </div>
  );
}

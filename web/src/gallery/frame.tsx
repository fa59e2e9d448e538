// Generated code on show. It runs in a sandbox with no origin, so it can reach nothing of the gallery.

import { useEffect, useEffectEvent, useRef, useState, type ReactNode } from "react";
import type { Report, Showing } from "../runtime/frame";
import { useStore } from "./store";

const SANDBOX = "allow-scripts allow-forms allow-downloads";

/** Shows something of a fixed width, scaled down to fit. */
export function Fit({ width, height, children }: { width: number; height: number; children: ReactNode }): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const [scale, setScale] = useState(0);
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => setScale((entry?.contentRect.width ?? width) / width));
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, [width]);
  return (
    <div ref={box} className="fit" style={{ maxWidth: width, aspectRatio: `${width} / ${height}` }}>
      <div style={{ width, height, scale: String(scale) }}>{children}</div>
    </div>
  );
}

/** Mounts its children once they come near the window. Each frame runs a React of its own. */
export function Near({ children }: { children: ReactNode }): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const [isNear, setNear] = useState(false);
  useEffect(() => {
    const observer = new IntersectionObserver((entries) => entries.some((entry) => entry.isIntersecting) && setNear(true), { rootMargin: "400px" });
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, []);
  return <div ref={box} className="near">{isNear && children}</div>;
}

interface LiveProps extends Showing {
  title: string;
  onReport?: (report: Report) => void;
}

export function Live({ title, onReport, ...showing }: LiveProps): ReactNode {
  const frame = useRef<HTMLIFrameElement>(null);
  const [mode, page, modules] = [useStore((state) => state.mode), useStore((state) => state.frame), useStore((state) => state.modules)];
  const [loads, setLoads] = useState(0);
  /** Where the frame has gone by itself. Sending it there again could undo a later move. */
  const reached = useRef<string[]>([]);
  const tell = (message: object): void => frame.current?.contentWindow?.postMessage(message, "*");
  const { path = "", module, state, resets } = showing;
  const show = useEffectEvent(() => tell({ showing }));
  useEffect(() => tell({ mode }), [mode, loads]);
  useEffect(() => show(), [module, state, resets, loads]);
  useEffect(() => {
    const index = reached.current.lastIndexOf(path);
    reached.current = index < 0 ? [] : reached.current.slice(index + 1);
    if (index < 0) show();
  }, [path]);
  useEffect(() => tell({ modules }), [modules, loads]);
  const hear = useEffectEvent(({ source, data }: MessageEvent<Report | null>): void => {
    if (source !== frame.current?.contentWindow || !data) return;
    if (data.go && !state && (data.go.path !== path || reached.current.length > 0)) reached.current.push(data.go.path);
    onReport?.(data);
  });
  useEffect(() => {
    const listener = (event: MessageEvent<Report | null>): void => hear(event);
    addEventListener("message", listener);
    return () => removeEventListener("message", listener);
  }, []);
  return page && <iframe ref={frame} srcDoc={page} title={title} sandbox={SANDBOX} onLoad={() => setLoads(loads + 1)} />;
}

export function Still({ source, title }: { source: string; title: string }): ReactNode {
  return <iframe src={source} title={title} sandbox="" tabIndex={-1} />;
}

// Generated code on show. It runs in a sandbox with no origin, so it can reach nothing of the gallery.

import { useEffect, useRef, useState, type ReactNode } from "react";
import { useStore } from "./store";

const SANDBOX = "allow-scripts allow-forms";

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

export interface Message {
  screen?: string;
  view?: string;
  height?: number;
}

interface LiveProps {
  /** `#/<screen>` or `#:<module>`. */
  hash: string;
  title: string;
  onMessage?: (message: Message) => void;
}

export function Live({ hash, title, onMessage }: LiveProps): ReactNode {
  const frame = useRef<HTMLIFrameElement>(null);
  const [mode, page, modules] = [useStore((state) => state.mode), useStore((state) => state.frame), useStore((state) => state.modules)];
  const [loads, setLoads] = useState(0);
  useEffect(() => frame.current?.contentWindow?.postMessage({ mode, hash }, "*"), [mode, hash, loads]);
  useEffect(() => frame.current?.contentWindow?.postMessage({ modules }, "*"), [modules, loads]);
  useEffect(() => {
    const hear = ({ source, data }: MessageEvent<Message | null>): void => {
      if (source === frame.current?.contentWindow && data) onMessage?.(data);
    };
    addEventListener("message", hear);
    return () => removeEventListener("message", hear);
  }, [onMessage]);
  return page && <iframe ref={frame} srcDoc={page} title={title} sandbox={SANDBOX} onLoad={() => setLoads(loads + 1)} />;
}

export function Still({ source, title }: { source: string; title: string }): ReactNode {
  return <iframe src={source} title={title} sandbox="" tabIndex={-1} />;
}

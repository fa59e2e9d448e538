// Boxes in columns with curves between them, for the sitemap and the graph.

import type { ReactNode } from "react";

export interface Box {
  id: string;
  column: number;
  content: ReactNode;
}

interface Props {
  label: string;
  boxes: Box[];
  edges: [string, string][];
  width: number;
  height: number;
  gap: number;
}

const ROW_GAP = 14;

export function Diagram({ label, boxes, edges, width, height, gap }: Props): ReactNode {
  const columns = Array.from({ length: Math.max(0, ...boxes.map((box) => box.column + 1)) }, (_, column) => boxes.filter((box) => box.column === column));
  const rows = Math.max(1, ...columns.map((column) => column.length));
  const placed = columns.flatMap((column, x) => column.map((box, y) => ({ ...box, x: x * (width + gap), y: (y + (rows - column.length) / 2) * (height + ROW_GAP) })));
  const size = { width: columns.length * (width + gap) - gap, height: rows * (height + ROW_GAP) - ROW_GAP };
  const curves = edges.flatMap(([from, to]) => {
    const [a, b] = [from, to].map((id) => placed.find((box) => box.id === id));
    if (!a || !b || b.x <= a.x) return [];
    const [start, end] = [a.y + height / 2, b.y + height / 2];
    return [<path key={`${from} ${to}`} d={`M${a.x + width} ${start}H${b.x - gap}C${b.x - gap / 2} ${start} ${b.x - gap / 2} ${end} ${b.x} ${end}`} />];
  });
  return (
    <div className="diagram" role="group" aria-label={label} tabIndex={0}>
      <div style={size}>
        <svg {...size} aria-hidden>{curves}</svg>
        {placed.map((box) => (
          <div key={box.id} className="box" style={{ left: box.x, top: box.y, width, height }}>{box.content}</div>
        ))}
      </div>
    </div>
  );
}

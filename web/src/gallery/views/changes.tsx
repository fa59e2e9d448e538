// What the last build changed: pictures before and after, then the text.

import type { ReactNode } from "react";
import { PICTURES, pictureUrl, type Data } from "../model";
import { Code, Empty, Fold, Header, Section, Thumb } from "../parts";
import { useData } from "../store";

/** Changed screenshots by node: pages first, and within a node the plainest first. */
function changedShots({ summary }: Data): [string, string[]][] {
  const plainFirst = Object.keys(summary.changes.shots).toSorted((a, b) => a.split(".").length - b.split(".").length);
  const byNode = Map.groupBy(plainFirst, (path) => path.slice("out/shots/".length, path.lastIndexOf("/")));
  const isPage = (node: string): number => Number(summary.nodes[node]?.outputs.some((path) => path.endsWith("/page.tsx")) ?? false);
  return [...byNode].toSorted(([a], [b]) => isPage(b) - isPage(a));
}

export function changeCount(data: Data): number {
  return new Set([...Object.keys(data.summary.changes.nodes), ...changedShots(data).map(([node]) => node)]).size;
}

function Comparison({ node, path }: { node: string; path: string }): ReactNode {
  const data = useData();
  const name = path.slice(path.lastIndexOf("/") + 1, -".png".length);
  const earlier = (kind: string): string => `${PICTURES}changes/${node}/${name}.${kind}.png?${data.project.pictures[path]}`;
  const percent = (data.summary.changes.shots[path] ?? 0) * 100;
  return (
    <div className="comparison">
      <Thumb url={earlier("before")} caption={`${node}, ${name}, before`} label={`Before, ${name}`} />
      <Thumb url={pictureUrl(data, path) ?? ""} caption={`${node}, ${name}, after`} label="After" />
      <Thumb url={earlier("diff")} caption={`${node}, ${name}, difference`} label={`${percent < 0.1 ? "Under 0.1" : percent.toFixed(1)}% differs`} />
    </div>
  );
}

export function Changes(): ReactNode {
  const data = useData();
  const [shots, nodes] = [changedShots(data), Object.entries(data.summary.changes.nodes)];
  const [revised, others] = [nodes.filter(([, { diff }]) => diff !== ""), nodes.filter(([, { diff }]) => diff === "")];
  return (
    <>
      <Header title="Changes" lead="What the last build that changed anything did. Everything else is byte for byte as it was." />
      {changeCount(data) === 0 && <Empty>Nothing has changed since this project was first built here.</Empty>}
      {shots.map(([node, [first, ...rest]]) => (
        <Section key={node} title={node}>
          {first && <Comparison node={node} path={first} />}
          {rest.length > 0 && <Fold title={`${rest.length} more`}>{rest.map((path) => <Comparison key={path} node={node} path={path} />)}</Fold>}
        </Section>
      ))}
      {revised.map(([node, { why, diff }]) => (
        <Section key={node} title={node} aside={<span className="quiet">{why}</span>}><Code text={diff} label={`What changed in ${node}`} isDiff /></Section>
      ))}
      {[...Map.groupBy(others, ([, { why }]) => (why === "removed" ? "Removed" : "New"))].map(([title, members]) => (
        <Section key={title} title={title}><ul className="names">{members.map(([node]) => <li key={node}><code>{node}</code></li>)}</ul></Section>
      ))}
    </>
  );
}

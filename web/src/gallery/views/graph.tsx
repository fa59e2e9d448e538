// The build itself: its graph, coloured by state, and all of its findings.

import type { ReactNode } from "react";
import { allFindings, count, type BuildSummary } from "../model";
import { Empty, Findings, Header, Section, Status } from "../parts";
import { About } from "../steering";
import { useData, useStore } from "../store";

const STATUSES = ["fresh", "running", "built", "edited", "stale", "waiting", "failed", "skipped"];
const ROW = 44;
const GUTTER = 132;

/** Each edge that no longer path implies, as a pair of rows. */
function directEdges(stages: BuildSummary["stages"]): [number, number][] {
  const above = (name: string, found = new Set<string>()): Set<string> => {
    for (const source of stages.find((stage) => stage.name === name)?.after ?? []) if (!found.has(source)) above(source, found.add(source));
    return found;
  };
  return stages.flatMap(({ after }, to) => {
    const direct = after.filter((source) => !after.some((other) => above(other).has(source)));
    return direct.map((source): [number, number] => [stages.findIndex(({ name }) => name === source), to]).filter(([from]) => from >= 0);
  });
}

function Edges({ stages }: { stages: BuildSummary["stages"] }): ReactNode {
  const middle = (row: number): number => (row + 0.5) * ROW;
  return (
    <svg width={GUTTER} height={stages.length * ROW} aria-hidden>
      {directEdges(stages).map(([from, to]) => {
        const bend = GUTTER - 12 - Math.min(Math.abs(to - from) * 20, 150);
        return <path key={`${from} ${to}`} d={`M${GUTTER - 12} ${middle(from)}C${bend} ${middle(from)} ${bend} ${middle(to)} ${GUTTER - 12} ${middle(to)}`} />;
      })}
      {stages.map(({ name, is_agent }, row) => <circle key={name} cx={GUTTER - 12} cy={middle(row)} r={4} className={is_agent ? "agent" : undefined} />)}
    </svg>
  );
}

export function Graph(): ReactNode {
  const { summary } = useData();
  const heard = useStore((state) => state.heard);
  const statuses = new Map(Object.entries(summary.nodes).map(([name, { status }]) => [name, status]));
  for (const [id, status] of Object.entries(heard)) {
    if (id.startsWith(`${summary.project}/`)) statuses.set(id.slice(summary.project.length + 1), status === "restored" ? "built" : status);
  }
  const byRule = Map.groupBy(statuses, ([name]) => name.split(/[/.]/)[0]);
  const open = Object.entries(summary.nodes).filter(([, entry]) => entry.is_agent && !["fresh", "skipped"].includes(entry.status));
  return (
    <>
      <Header title="Graph" lead="A row for each rule, and a mark for each node: a square makes files, and a dot checks them. A solid joint is an agent." />
      <ul className="news">{STATUSES.map((status) => <li key={status}><Status status={status} /></li>)}</ul>
      <div className="graph" role="group" aria-label="The rules and their nodes" tabIndex={0}>
        <Edges stages={summary.stages} />
        <ol>
          {summary.stages.map(({ name }) => {
            const nodes = (byRule.get(name) ?? []).toSorted(([a], [b]) => Number(a.includes(".")) - Number(b.includes(".")));
            const tally = [...Map.groupBy(nodes, ([, status]) => status)].map(([status, members]) => `${members.length} ${status}`).join(", ");
            return (
              <li key={name} style={{ height: ROW }}>
                <b>{name}</b>
                <span className="quiet">{tally}</span>
                <span className="marks" aria-hidden>
                  {nodes.map(([node, status]) => <i key={node} data-status={status} className={/^[^/]*\./.test(node) ? undefined : "square"} title={`${node}: ${status}`} />)}
                </span>
              </li>
            );
          })}
        </ol>
      </div>
      {open.length > 0 && (
        <Section title="Not as last built">
          {open.map(([name, entry]) => entry.outputs[0]
            ? <About key={name} path={entry.outputs[0]} />
            : <div key={name} className="about"><div className="about-line"><code>{name}</code><Status status={entry.status} /></div><p className="quiet">{entry.reason}</p><Findings findings={entry.findings} /></div>)}
        </Section>
      )}
    </>
  );
}

export function AllFindings(): ReactNode {
  const findings = allFindings(useData());
  const errors = findings.filter(({ severity }) => severity === "error").length;
  return (
    <>
      <Header title="Findings" lead={`${count(errors, "error")} and ${count(findings.length - errors, "warning")}. Each also appears beside its artifact.`} />
      {findings.length === 0 && <Empty>Every check that ran has passed.</Empty>}
      {[...Map.groupBy(findings, ({ file, node }) => file ?? node)].map(([place, members]) => <Section key={place} title={place}><Findings findings={members} /></Section>)}
    </>
  );
}

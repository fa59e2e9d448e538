// Where the gallery opens: what needs attention, then every page at a glance.

import { ArrowRight } from "lucide-react";
import type { ReactNode } from "react";
import { Fit, Live, Near } from "../frame";
import { allFindings, count, pagePath, screensOf, shotsOf, type Screen } from "../model";
import { Empty, Header } from "../parts";
import { useData, useStore } from "../store";
import { changeCount } from "./changes";

function Glimpse({ screen, viewport, size: [width, height] }: { screen: Screen; viewport: string; size: [number, number] }): ReactNode {
  const data = useData();
  const mode = useStore((state) => state.mode);
  const shot = shotsOf(data, pagePath(screen.id)).find(([name]) => name === (mode === "light" ? viewport : `${viewport}.${mode}`));
  if (shot) return <img src={shot[1]} alt="" loading="lazy" style={{ aspectRatio: `${width} / ${height}` }} />;
  return (
    <div inert>
      <Fit width={width} height={height}><Near><Live path={`/${screen.id}`} title={`${screen.name}, ${viewport}`} /></Near></Fit>
    </div>
  );
}

export function Overview(): ReactNode {
  const data = useData();
  const { project, summary } = data;
  const nodes = Object.values(summary.nodes).filter((entry) => entry.is_agent);
  const findings = allFindings(data);
  const errors = findings.filter((finding) => finding.severity === "error").length;
  const open = nodes.filter((entry) => ["stale", "waiting", "failed"].includes(entry.status)).length;
  const news = [
    { number: errors, status: "failed", href: "#findings", words: count(errors, "error") },
    { number: open, status: "stale", href: "#graph", words: `${count(open, "node")} not up to date` },
    { number: findings.length - errors, status: "stale", href: "#findings", words: count(findings.length - errors, "warning") },
    { number: changeCount(data), status: "edited", href: "#changes", words: `${count(changeCount(data), "change")} in the last build` },
  ].filter(({ number }) => number > 0);
  const screens = screensOf(data).filter(({ id }) => pagePath(id) in project.code);
  const [widest, narrowest] = [summary.viewports[0], summary.viewports.length > 1 ? summary.viewports.at(-1) : undefined];
  return (
    <>
      <Header title={project.brief?.name ?? summary.project} lead={project.brief?.one_liner}>
        {screens.length > 0 && <a className="button primary" href="#pages">Open the prototype<ArrowRight aria-hidden /></a>}
      </Header>
      <ul className="news">
        {errors + open === 0 && <li className="status"><i data-status="fresh" />Up to date</li>}
        {news.map(({ status, href, words }) => <li key={words}><a className="status" href={href}><i data-status={status} />{words}</a></li>)}
        {nodes.some((entry) => entry.provider === "draft") && <li className="quiet"><span className="tag">Draft</span> Made by rule. A model does the real designing: build with <code>--provider</code>.</li>}
      </ul>
      {screens.length === 0 && <Empty>No page has been built yet. The <a href="#graph">graph</a> shows what is left to do.</Empty>}
      <ul className="glimpses">
        {screens.map((screen) => (
          <li key={screen.id}>
            <div className="pair">
              {widest && <div className="wide"><Glimpse screen={screen} viewport={widest[0]} size={widest[1]} /></div>}
              {narrowest && <div className="narrow"><Glimpse screen={screen} viewport={narrowest[0]} size={narrowest[1]} /></div>}
            </div>
            <h2><a href={`#pages/${screen.id}`}>{screen.name}</a></h2>
            <p className="quiet">{screen.purpose}</p>
          </li>
        ))}
      </ul>
    </>
  );
}

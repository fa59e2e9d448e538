// Each journey as a filmstrip: what the user saw after every step.

import type { ReactNode } from "react";
import type { Journey } from "../data";
import { allFindings, count, nodeOf, shotsOf } from "../model";
import { Empty, Findings, Header, Section } from "../parts";
import { About } from "../steering";
import { update, useData } from "../store";
import { useViewport } from "./pages";

interface FilmProps {
  path: string;
  journey: Journey;
  viewport: string;
  size: [number, number];
}

function Film({ path, journey, viewport, size: [width, height] }: FilmProps): ReactNode {
  const data = useData();
  const node = nodeOf(data, path);
  const shots = new Map(shotsOf(data, path));
  const faults = allFindings(data).filter((finding) => finding.node === node?.replace("/", ".browser/") && finding.severity === "error");
  const steps = journey.steps.map((step, index) => ({ ...step, number: index + 1, url: shots.get(`${viewport}.${String(index + 1).padStart(2, "0")}`) })).filter(({ only }) => !only || only === viewport);
  const taken = steps.filter(({ url }) => url !== undefined);
  const hasFailed = taken.length < steps.length || faults.some(({ message }) => / fails on ([^:]*):/.exec(message)?.[1]?.split(" and ").includes(viewport));
  const [status, verdict] = taken.length === 0 ? ["skipped", "Not replayed"] : hasFailed ? ["failed", `Stops at step ${taken.at(-1)?.number}`] : ["built", `Passes in ${count(steps.length, "step")}`];
  return (
    <Section id={`journeys-${node?.split("/")[1]}`} title={journey.name} aside={<span className="status"><i data-status={status} />{verdict}</span>}>
      {taken.length === 0 && <Empty>It is replayed by a build that has a browser, once its pages are sound.</Empty>}
      <ol className={width < height ? "film upright" : "film"}>
        {steps.map(({ number, url, say, do: deed, name }) => {
          const words = say || `${deed} ${name ?? ""}`;
          return (
            <li key={number} className={hasFailed && number === taken.at(-1)?.number ? "stopped" : undefined}>
              {url ? (
                <button type="button" aria-label={`Enlarge step ${number}`} onClick={() => update({ enlarged: { url, caption: `${number}. ${words}` } })}>
                  <img src={url} alt="" loading="lazy" width={width} height={height} />
                </button>
              ) : taken.length > 0 && <div className="unreached" style={{ aspectRatio: `${width} / ${height}` }}>Not reached</div>}
              <p><b>{number}</b>{words}</p>
            </li>
          );
        })}
      </ol>
      <Findings findings={faults.filter(({ file }) => file !== path)} />
      <About path={path} />
    </Section>
  );
}

export function Journeys(): ReactNode {
  const journeys = Object.entries(useData().project.journeys);
  const [viewport, size, viewportSwitch] = useViewport();
  return (
    <>
      <Header title="Journeys" lead="Each flow, replayed from the samples. A picture is what the user sees after that step.">
        <div className="controls">{viewportSwitch}</div>
      </Header>
      {journeys.map(([path, journey]) => <Film key={path} path={path} journey={journey} viewport={viewport} size={size} />)}
    </>
  );
}

// Each screen's element map, blocked or spaced.

import { useState, type ReactNode } from "react";
import { pictureUrl, screensOf } from "../model";
import { Choice, Header, NotBuilt, Section, Thumb } from "../parts";
import { About } from "../steering";
import { useData } from "../store";

export function Layouts(): ReactNode {
  const data = useData();
  const [kind, setKind] = useState("blocked");
  if (Object.keys(data.project.layouts).length === 0) return <NotBuilt title="Layouts" />;
  return (
    <>
      <Header title="Layouts" lead="Widths and gaps are exact, and heights are estimates. The focal point is blue.">
        <Choice label="Kind of diagram" options={["blocked", "spaced"]} value={kind} onChange={setKind} />
      </Header>
      {screensOf(data).map(({ id, name }) => {
        const layout = data.project.layouts[`layouts/${id}.json`];
        return layout && (
          <Section key={id} id={`layouts-${id}`} title={name} aside={<span className="quiet">{layout.density}</span>}>
            <p className="prose">{layout.composition}</p>
            <div className="maps">
              {data.summary.viewports.map(([viewport]) => {
                const url = pictureUrl(data, `out/maps/${id}/${viewport}.${kind}.png`);
                return url && <Thumb key={viewport} url={url} caption={`${name}, ${viewport}, ${kind}`} label={viewport} />;
              })}
            </div>
            <About path={`layouts/${id}.json`} />
          </Section>
        );
      })}
    </>
  );
}

// A built page laid over its Figma frame: with a slider between the two, or as their difference.

import { useState, type CSSProperties, type ReactNode } from "react";
import { pagePath, screensOf, shotsOf } from "../model";
import { Choice, Empty, NotBuilt } from "../parts";
import { About } from "../steering";
import { useData } from "../store";

export function Figma({ route: [id] }: { route: string[] }): ReactNode {
  const data = useData();
  const [viewport, setViewport] = useState("");
  const [way, setWay] = useState("slider");
  const [split, setSplit] = useState(50);
  const screens = screensOf(data);
  const screen = screens.find((each) => each.id === id) ?? screens[0];
  const frames = data.project.frames.filter((each) => each.screen === screen?.id);
  const frame = frames.find((each) => each.viewport === viewport) ?? frames[0];
  if (!screen || !frame) return <NotBuilt title="Figma" />;
  const path = pagePath(screen.id);
  const shot = shotsOf(data, path).find(([name]) => name === frame.viewport)?.[1];
  const style = { maxWidth: frame.size[0], "--split": `${split}%` } as CSSProperties;
  return (
    <>
      <header className="toolbar">
        <h1>
          <select aria-label="Screen" value={screen.id} onChange={(event) => (location.hash = `#figma/${event.target.value}`)}>
            {screens.map((each) => <option key={each.id} value={each.id}>{each.name}</option>)}
          </select>
        </h1>
        <Choice label="Comparison" options={["slider", "difference"]} value={way} onChange={setWay} />
        {frames.length > 1 && <Choice label="Frame" options={frames.map((each) => each.viewport)} value={frame.viewport} onChange={setViewport} />}
      </header>
      {!frame.render && <Empty>This frame has no render. Import it by its link, or export it as <code>figma/frames/{frame.name}.png</code>.</Empty>}
      {!shot && <Empty>This page has no screenshot. Build with a browser.</Empty>}
      {frame.render && shot && (
        <div className="stage">
          <div className="overlay" data-way={way} style={style}>
            <p className="legend">{way === "slider" ? <><span>Built</span><span>Figma</span></> : <span>Black where the two are the same</span>}</p>
            <div className="layers">
              <img src={`figma/${frame.name}.png?${frame.render}`} alt={`The frame ${frame.name}`} />
              <img className="built" src={shot} alt={`The page ${screen.name}, as built`} />
              {way === "slider" && <input type="range" aria-label="How much of the built page is shown" value={split} onChange={(event) => setSplit(event.target.valueAsNumber)} />}
            </div>
          </div>
        </div>
      )}
      <About key={path} path={path} />
    </>
  );
}

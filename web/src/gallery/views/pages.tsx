// The pages as a clickable prototype.

import { RotateCcw } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Fit, Live } from "../frame";
import { pagePath, screensOf, shotsOf } from "../model";
import { Choice, Code, Fold, NotBuilt, Shots } from "../parts";
import { usePrototype } from "../prototype";
import { About } from "../steering";
import { update, useData, useStore } from "../store";

export function ModeSwitch(): ReactNode {
  const mode = useStore((state) => state.mode);
  const hasDark = useData().project.roles.some((role) => role.dark !== null);
  return hasDark && <Choice label="Colour mode" options={["light", "dark"]} value={mode} onChange={(chosen) => update({ mode: chosen })} />;
}

/** The viewport chosen, its size, and the switch for it. A product for phones, or a narrow window, starts on the narrowest. */
export function useViewport(): [string, [number, number], ReactNode] {
  const { project, summary: { viewports } } = useData();
  const [narrowest] = viewports.toSorted(([, [a]], [, [b]]) => a - b);
  const [chosen, setChosen] = useState((innerWidth < 700 || project.brief?.platform === "mobile" ? narrowest : viewports[0])?.[0]);
  const [name, size] = viewports.find(([each]) => each === chosen) ?? viewports[0] ?? ["desktop", [1440, 900]];
  return [name, size, <Choice key="viewport" label="Viewport" options={viewports.map(([each]) => each)} value={name} onChange={setChosen} />];
}

export function Pages({ route: [id, part] }: { route: string[] }): ReactNode {
  const data = useData();
  const [, [width, height], viewportSwitch] = useViewport();
  const screens = screensOf(data);
  const screen = screens.find((each) => each.id === id) ?? screens[0];
  const { showing, onReport, reset } = usePrototype(data.summary.project, screens.map((each) => each.id), screen?.id ?? "", part);
  if (!screen) return <NotBuilt title="Pages" />;
  const path = pagePath(screen.id);
  const code = data.project.code[path];
  const states = data.project.inventories[`ia/screens/${screen.id}.json`]?.states.map((each) => each.id) ?? [];
  return (
    <>
      <header className="toolbar">
        <h1>
          <select aria-label="Screen" value={screen.id} onChange={(event) => (location.hash = `#pages/${event.target.value}`)}>
            {screens.map((each) => <option key={each.id} value={each.id}>{each.name}</option>)}
          </select>
        </h1>
        {states.length > 0 && <Choice label="State" options={["default", ...states]} value={showing.state ?? "default"} onChange={(chosen) => (location.hash = `#pages/${screen.id}/${chosen}`)} />}
        <button type="button" className="button" onClick={reset} title="Forget what you did, and start again from the samples"><RotateCcw aria-hidden />Reset</button>
        <ModeSwitch />
        {viewportSwitch}
      </header>
      <div className="stage">
        <Fit width={width} height={height}>
          <Live {...showing} title={`The page ${screen.name}`} onReport={onReport} />
        </Fit>
      </div>
      <About key={path} path={path} />
      <Shots shots={shotsOf(data, path)} of={screen.name} />
      {code && <Fold title="Source"><Code text={code.source} label={path} /></Fold>}
    </>
  );
}

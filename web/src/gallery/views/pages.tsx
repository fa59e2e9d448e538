// The pages as a clickable prototype.

import { useCallback, useState, type ReactNode } from "react";
import { Fit, Live, type Message } from "../frame";
import { pagePath, screensOf, shotsOf } from "../model";
import { Choice, Code, Fold, NotBuilt, Shots } from "../parts";
import { About } from "../steering";
import { update, useData, useStore } from "../store";

export function ModeSwitch(): ReactNode {
  const mode = useStore((state) => state.mode);
  const hasDark = useData().project.roles.some((role) => role.dark !== null);
  return hasDark && <Choice label="Colour mode" options={["light", "dark"]} value={mode} onChange={(chosen) => update({ mode: chosen })} />;
}

/** The viewport chosen, its size, and the switch for it. A narrow window starts on the narrowest. */
export function useViewport(): [string, [number, number], ReactNode] {
  const { viewports } = useData().summary;
  const [chosen, setChosen] = useState(viewports.at(innerWidth < 700 ? -1 : 0)?.[0]);
  const [name, size] = viewports.find(([each]) => each === chosen) ?? viewports[0] ?? ["desktop", [1440, 900]];
  return [name, size, <Choice key="viewport" label="Viewport" options={viewports.map(([each]) => each)} value={name} onChange={setChosen} />];
}

export function Pages({ route: [id, state = "default"] }: { route: string[] }): ReactNode {
  const data = useData();
  const [, [width, height], viewportSwitch] = useViewport();
  const screens = screensOf(data);
  const screen = screens.find((each) => each.id === id) ?? screens[0];
  const follow = useCallback(({ screen: shown, view }: Message) => {
    if (view === "default" && shown !== screen?.id && screens.some((each) => each.id === shown)) location.hash = `#pages/${shown}`;
  }, [screen, screens]);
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
        {states.length > 0 && <Choice label="State" options={["default", ...states]} value={state} onChange={(chosen) => (location.hash = `#pages/${screen.id}/${chosen}`)} />}
        <ModeSwitch />
        {viewportSwitch}
      </header>
      <div className="stage">
        <Fit width={width} height={height}>
          <Live hash={state === "default" ? `#/${screen.id}` : `#/${screen.id}?view=States.${state}`} title={`The page ${screen.name}`} onMessage={follow} />
        </Fit>
      </div>
      <About key={path} path={path} />
      <Shots shots={shotsOf(data, path)} of={screen.name} />
      {code && <Fold title="Source"><Code text={code.source} label={path} /></Fold>}
    </>
  );
}

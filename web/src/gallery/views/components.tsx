// Components by screen, each live, with its props and source.

import { useCallback, useState, type ReactNode } from "react";
import type { Report } from "../../runtime/frame";
import { Fit, Live, Near } from "../frame";
import { count, screensOf, shotsOf, type Spec } from "../model";
import { Code, Empty, Fold, Header, NotBuilt, Section, Shots } from "../parts";
import { About } from "../steering";
import { useData } from "../store";
import { ModeSwitch, useViewport } from "./pages";

/** No screen's id has an underscore. */
const SHARED = "_shared";
const KIT = "_kit";
const TALLEST = 900;
/** Wide enough for the desktop arrangement, and no wider than need be. */
const WIDEST = 1200;

function Component({ anchor, path, spec, width }: { anchor: string; path: string; spec: Spec; width: number }): ReactNode {
  const data = useData();
  const [height, setHeight] = useState(spec.id === "app-shell" ? 560 : 200);
  const resize = useCallback((message: Report) => {
    if (typeof message.height === "number" && message.height > 0) setHeight(Math.min(Math.max(message.height, 80), TALLEST));
  }, []);
  const [code, shots] = [data.project.code[path], shotsOf(data, path).filter(([name]) => !path.startsWith("components/ui/") || name.startsWith(`${spec.id}.`))];
  return (
    <Section id={anchor} title={spec.id}>
      {code ? (
        <div className="stage">
          <Fit width={width} height={height}><Near><Live module={path} title={`The component ${spec.id}`} onReport={resize} /></Near></Fit>
        </div>
      ) : <Empty>Not written yet.</Empty>}
      <About path={path} />
      {spec.description && <Fold title="Spec"><p className="prose">{spec.description}</p></Fold>}
      {code?.interface && <Fold title="Props"><Code text={code.interface} label={`The props of ${spec.id}`} /></Fold>}
      {code && <Fold title="Source"><Code text={code.source} label={path} /></Fold>}
      {shots.length > 0 && <Fold title="Screenshots"><Shots shots={shots} of={spec.id} /></Fold>}
    </Section>
  );
}

export function Components({ route: [id] }: { route: string[] }): ReactNode {
  const data = useData();
  const [, [width], viewportSwitch] = useViewport();
  // What is built from frames has no specs.
  const written = (folder: string): Spec[] =>
    Object.keys(data.project.code).flatMap((path) => (data.project.frames.length > 0 && path.startsWith(`${folder}/`) ? [{ id: path.slice(folder.length + 1, -".tsx".length), description: "" }] : []));
  const groups = [
    { id: SHARED, name: "Shared", folder: "components", specs: data.project.plan?.components ?? written("components") },
    { id: KIT, name: "Kit", folder: "components/ui", specs: (data.project.plan?.kit ?? []).filter((spec) => `components/ui/${spec.id}.tsx` in data.project.code) },
    ...screensOf(data).map((screen) => ({ ...screen, folder: `pages/${screen.id}/components`, specs: data.project.layouts[`layouts/${screen.id}.json`]?.components ?? written(`pages/${screen.id}/components`) })),
  ].filter(({ specs }) => specs.length > 0);
  const group = groups.find((each) => each.id === id) ?? groups[0];
  if (!group) return <NotBuilt title="Components" />;
  return (
    <>
      <Header title="Components" lead={`${count(groups.reduce((sum, { specs }) => sum + specs.length, 0), "component")}, each running live in its preview state.`}>
        <div className="controls"><ModeSwitch />{viewportSwitch}</div>
      </Header>
      <nav className="tabs" aria-label="Screens">
        {groups.map((each) => <a key={each.id} href={`#components/${each.id}`} aria-current={each === group ? "page" : undefined}>{each.name}<b>{each.specs.length}</b></a>)}
      </nav>
      {group.specs.map((spec) => (
        <Component key={`${group.id}/${spec.id}`} anchor={`components-${group.id}-${spec.id}`} path={`${group.folder}/${spec.id}.tsx`} spec={spec} width={Math.min(width, WIDEST)} />
      ))}
    </>
  );
}

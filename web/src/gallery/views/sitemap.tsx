// How the screens connect, the flows through them, what each one shows, and the sample data.

import { Menu } from "lucide-react";
import type { ReactNode } from "react";
import { Diagram } from "../diagram";
import { count, type Screen } from "../model";
import { Code, Fold, Header, NotBuilt, Section } from "../parts";
import { About } from "../steering";
import { useData } from "../store";

/** No screen's id has an underscore. */
const NAVIGATION = "_navigation";

/** How many steps each screen lies from the navigation. */
function depths(screens: Screen[]): Map<string, number> {
  const found = new Map(screens.filter((screen, index) => screen.nav || index === 0).map(({ id }) => [id, 1]));
  for (const [id, depth] of found) {
    for (const link of screens.find((screen) => screen.id === id)?.links ?? []) if (!found.has(link)) found.set(link, depth + 1);
  }
  return found;
}

export function Sitemap(): ReactNode {
  const { sitemap, flows, inventories, code } = useData().project;
  if (!sitemap) return <NotBuilt title="Sitemap" />;
  const { screens } = sitemap;
  const depth = depths(screens);
  const nameOf = (id: string): string => screens.find((screen) => screen.id === id)?.name ?? id;
  const boxes = screens.map(({ id, name, links }) => ({
    id,
    column: depth.get(id) ?? 1,
    content: <a href={`#sitemap/${id}`}><b>{name}</b>{links.length > 0 && <small>to {links.map(nameOf).join(", ")}</small>}</a>,
  }));
  const edges = screens.flatMap(({ id, links }) => [...(depth.get(id) === 1 ? [[NAVIGATION, id]] : []), ...links.map((link) => [id, link])] as [string, string][]);
  const data = Object.entries(code).filter(([path]) => path.startsWith("data/"));
  return (
    <>
      <Header title="Sitemap" lead={`${count(screens.length, "screen")}, by their distance from the navigation.`} />
      <Diagram label="The screens and their links" boxes={[{ id: NAVIGATION, column: 0, content: <span className="origin"><Menu aria-hidden />Navigation</span> }, ...boxes]} edges={edges} width={196} height={52} gap={56} />
      <About path="ia/sitemap.json" />
      {sitemap.flows.length > 0 && (
        <Section title="Flows">
          {sitemap.flows.map((route) => (
            <div key={route.id} className="flow">
              <h3>{Object.values(flows).find(({ id }) => id === route.id)?.name ?? route.id}</h3>
              <ol>{route.screens.map((id, index) => <li key={index}><a href={`#pages/${id}`}>{nameOf(id)}</a></li>)}</ol>
            </div>
          ))}
        </Section>
      )}
      {screens.map(({ id, name, purpose }) => (
        <Section key={id} id={`sitemap-${id}`} title={name}>
          <p className="prose">{purpose}</p>
          <dl className="facts">
            {inventories[`ia/screens/${id}.json`]?.elements.map((element) => (
              <div key={element.id} className={element.priority}>
                <dt>{element.label || element.id}<small>{element.kind}, {element.priority}</small></dt>
                <dd><ul>{element.content.map((line, index) => <li key={index}>{line}</li>)}</ul></dd>
              </div>
            ))}
          </dl>
          <About path={`ia/screens/${id}.json`} />
        </Section>
      ))}
      {data[0] && (
        <Section title="Sample data">
          <About path={data[0][0]} />
          {data.map(([path, { source }]) => <Fold key={path} title={path}><Code text={source} label={path} /></Fold>)}
        </Section>
      )}
    </>
  );
}

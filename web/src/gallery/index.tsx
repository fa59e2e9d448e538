// The gallery's shell: its navigation, and which view is shown.

import "./gallery.css";
import "./views.css";
import { AppWindow, Blocks, CircleAlert, FileText, Files, Footprints, Frame, GitCompare, LayoutGrid, LayoutTemplate, Lightbulb, Network, Palette, Search as SearchIcon, Workflow } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import { createRoot } from "react-dom/client";
import { Lightbox, Search } from "./dialogs";
import { allFindings, type Data } from "./model";
import { Findings } from "./parts";
import { isLive, useData, useStore } from "./store";
import { Brief, Concept, Others } from "./views/documents";
import { Changes, changeCount } from "./views/changes";
import { Components } from "./views/components";
import { Figma } from "./views/figma";
import { AllFindings, Graph } from "./views/graph";
import { Journeys } from "./views/journeys";
import { Layouts } from "./views/layouts";
import { Overview } from "./views/overview";
import { Pages } from "./views/pages";
import { Sitemap } from "./views/sitemap";
import { Style } from "./views/style";

const VIEWS = [
  { id: "overview", name: "Overview", group: "", icon: LayoutGrid, view: Overview },
  { id: "changes", name: "Changes", group: "", icon: GitCompare, view: Changes, badge: changeCount },
  { id: "findings", name: "Findings", group: "", icon: CircleAlert, view: AllFindings, badge: (data: Data) => allFindings(data).length },
  { id: "brief", name: "Brief", group: "Stages", icon: FileText, view: Brief },
  { id: "concept", name: "Concept", group: "Stages", icon: Lightbulb, view: Concept },
  { id: "sitemap", name: "Sitemap", group: "Stages", icon: Network, view: Sitemap },
  { id: "style", name: "Style", group: "Stages", icon: Palette, view: Style },
  { id: "layouts", name: "Layouts", group: "Stages", icon: LayoutTemplate, view: Layouts },
  { id: "components", name: "Components", group: "Stages", icon: Blocks, view: Components },
  { id: "pages", name: "Pages", group: "Stages", icon: AppWindow, view: Pages },
  { id: "figma", name: "Figma", group: "Stages", icon: Frame, view: Figma },
  { id: "journeys", name: "Journeys", group: "Stages", icon: Footprints, view: Journeys },
  { id: "graph", name: "Graph", group: "Build", icon: Workflow, view: Graph },
  { id: "files", name: "Other files", group: "Build", icon: Files, view: Others },
];

function Pulse(): ReactNode {
  const [connected, building] = [useStore((state) => state.connected), useStore((state) => state.building)];
  const [status, words] = !connected ? ["skipped", "Not connected"] : building ? ["running", "Building"] : ["fresh", "Watching"];
  return <p className="status pulse" role="status"><i data-status={status} />{words}</p>;
}

function Name(): ReactNode {
  const { project, summary } = useData();
  const projects = useStore((state) => state.projects);
  if (projects.length < 2) return <a className="name" href="#overview">{project.brief?.name ?? summary.project}</a>;
  return (
    <select className="name" aria-label="Project" value={summary.project} onChange={(event) => location.assign(`../../${event.target.value}/gallery/index.html`)}>
      {projects.map((name) => <option key={name}>{name}</option>)}
    </select>
  );
}

function Shell(): ReactNode {
  const data = useData();
  const [route, error] = [useStore((state) => state.route), useStore((state) => state.error)];
  const [isSearching, setSearching] = useState(false);
  const optional: Record<string, object> = { files: data.project.others, journeys: data.project.journeys, figma: data.project.frames };
  const invented = data.project.frames.length > 0 ? ["brief", "concept", "layouts"] : [];
  const views = VIEWS.filter(({ id }) => !invented.includes(id) && (!optional[id] || Object.keys(optional[id]).length > 0));
  const current = views.find(({ id }) => id === route[0]) ?? views[0];
  const [View, title] = [current?.view ?? Overview, `${current?.name} · ${data.project.brief?.name ?? data.summary.project}`];
  useEffect(() => {
    document.title = title;
    document.querySelector(".rail [aria-current]")?.scrollIntoView({ block: "nearest", inline: "center" });
    const target = route.length > 1 ? document.getElementById(route.join("-")) : null;
    if (target) target.scrollIntoView();
    else scrollTo(0, 0);
  }, [route, title]);
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const isTyping = event.target instanceof HTMLInputElement;
      if (!((event.key === "/" && !isTyping) || (event.key === "k" && (event.metaKey || event.ctrlKey)))) return;
      event.preventDefault();
      setSearching(true);
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);
  return (
    <>
      <button type="button" className="button skip" onClick={() => document.querySelector("main")?.focus()}>Skip to the content</button>
      <header className="rail">
        <Name />
        <button type="button" className="find" onClick={() => setSearching(true)}><SearchIcon aria-hidden />Search<kbd aria-hidden>/</kbd></button>
        <nav aria-label="Views">
          {views.map(({ id, name, group, icon: Icon, badge }, index) => (
            <div key={id}>
              {group !== (views[index - 1]?.group ?? "") && <p className="group">{group}</p>}
              <a href={`#${id}`} aria-current={id === current?.id ? "page" : undefined}>
                <Icon aria-hidden />{name}{badge && badge(data) > 0 && <b>{badge(data)}</b>}
              </a>
            </div>
          ))}
        </nav>
        {isLive && <Pulse />}
      </header>
      <main tabIndex={-1} className={`view-${current?.id}`}>
        {error && <div role="alert" className="halt"><Findings findings={[error]} /></div>}
        <View route={route.slice(1)} />
      </main>
      {isSearching && <Search views={views} onClose={() => setSearching(false)} />}
      <Lightbox />
    </>
  );
}

function App(): ReactNode {
  return useStore((state) => state.data !== undefined) && <Shell />;
}

createRoot(document.getElementById("root") ?? document.body).render(<App />);

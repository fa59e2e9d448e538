// The two things that open above the page: a picture at full size, and search.

import { Search as SearchIcon, X } from "lucide-react";
import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from "react";
import { screensOf, type Data } from "./model";
import { update, useData, useStore } from "./store";

function Dialog({ label, className, onClose, children }: { label: string; className: string; onClose: () => void; children: ReactNode }): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} className={className} aria-label={label} onClose={onClose} onClick={(event) => event.target === dialog.current && dialog.current.close()}>
      {children}
    </dialog>
  );
}

export function Lightbox(): ReactNode {
  const enlarged = useStore((state) => state.enlarged);
  if (!enlarged) return null;
  return (
    <Dialog label={enlarged.caption} className="lightbox" onClose={() => update({ enlarged: null })}>
      <form method="dialog">
        <span>{enlarged.caption}</span>
        <button className="button"><X aria-hidden />Close</button>
      </form>
      <div tabIndex={0} role="group" aria-label="The picture">
        <img src={enlarged.url} alt={enlarged.caption} />
      </div>
    </Dialog>
  );
}

interface Result {
  title: string;
  kind: string;
  href: string;
  /** More words by which it is found. */
  text?: string;
}

function everything(data: Data): Result[] {
  const { project } = data;
  const ofScreens = screensOf(data).flatMap(({ id, name, purpose }) => [
    { title: name, kind: "Page", href: `#pages/${id}`, text: `${id} ${purpose}` },
    { title: name, kind: "Layout", href: `#layouts/${id}` },
    { title: name, kind: "Content", href: `#sitemap/${id}`, text: project.inventories[`ia/screens/${id}.json`]?.elements.flatMap((element) => [element.label, ...element.content]).join(" ") },
    ...(project.layouts[`layouts/${id}.json`]?.components ?? []).map((spec) => ({ title: spec.id, kind: `Component of ${name}`, href: `#components/${id}/${spec.id}`, text: spec.description })),
  ]);
  return [
    ...ofScreens,
    ...(project.plan?.components ?? []).map((spec) => ({ title: spec.id, kind: "Shared component", href: `#components/_shared/${spec.id}`, text: spec.description })),
    ...(project.features ?? []).map((feature) => ({ title: feature.name, kind: "Feature", href: `#brief/${feature.id}`, text: feature.description })),
    ...project.roles.map((role) => ({ title: role.name, kind: "Token", href: "#style/tokens", text: role.value })),
  ];
}

export function Search({ views, onClose }: { views: { id: string; name: string }[]; onClose: () => void }): ReactNode {
  const data = useData();
  const [query, setQuery] = useState("");
  const [chosen, setChosen] = useState(0);
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const has = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  const all: Result[] = [...views.map(({ id, name }) => ({ title: name, kind: "View", href: `#${id}` })), ...everything(data)];
  const matching = all.filter((result) => has(`${result.title} ${result.kind} ${result.text ?? ""}`));
  const results = matching.toSorted((a, b) => Number(has(b.title)) - Number(has(a.title))).slice(0, 10);
  const open = (result: Result | undefined): void => {
    if (!result) return;
    location.hash = result.href;
    onClose();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: results.length - 1 }[event.key];
    if (step !== undefined || event.key === "Enter") event.preventDefault();
    if (step !== undefined) setChosen((chosen + step) % Math.max(results.length, 1));
    if (event.key === "Enter") open(results[chosen]);
  };
  return (
    <Dialog label="Search" className="search" onClose={onClose}>
      <label>
        <SearchIcon aria-hidden />
        <input
          role="combobox"
          aria-label="Search"
          aria-expanded={results.length > 0}
          aria-controls="results"
          aria-activedescendant={results.length > 0 ? `result-${chosen}` : undefined}
          placeholder="Pages, components, features, tokens"
          value={query}
          onKeyDown={onKeyDown}
          onChange={(event) => {
            setQuery(event.target.value);
            setChosen(0);
          }}
        />
      </label>
      <ul id="results" role="listbox" aria-label="Results" hidden={results.length === 0}>
        {results.map((result, index) => (
          <li key={index} id={`result-${index}`} role="option" aria-selected={index === chosen} onClick={() => open(result)} onPointerMove={() => setChosen(index)}>
            {result.title}<span>{result.kind}</span>
          </li>
        ))}
      </ul>
      {results.length === 0 && <p role="status">Nothing matches.</p>}
    </Dialog>
  );
}

import { Fragment, StrictMode, useEffect } from "react";
import { createRoot } from "react-dom/client";
import { Redirect, Route, Switch, useLocation } from "wouter";
[% for screen in screens %]
import Page[[ loop.index ]] from "./pages/[[ screen.id ]]/page";
[% endfor %]
import { go } from "./router";
import { reset } from "./store";
import "./index.css";

function App() {
  const [path] = useLocation();
  useEffect(() => void scrollTo(0, 0), [path]);
  // A page starts afresh for another record, and keeps its state when only the query changes.
  return (
    <Fragment key={path}>
      <Switch>
        <Route path="/"><Page1 /></Route>
[% for screen in screens %]
        <Route path="/[[ screen.id ]]/:id?"><Page[[ loop.index ]] /></Route>
[% endfor %]
        <Redirect to="/" replace />
      </Switch>
    </Fragment>
  );
}

// Pages have plain links, which are followed here without loading the app again.
addEventListener("click", (event) => {
  const link = event.target instanceof Element ? event.target.closest("a") : null;
  const path = /^#?(\/(?!\/).*)/.exec(link?.getAttribute("href") ?? "")?.[1];
  const isPlain = !event.defaultPrevented && event.button === 0 && !(event.metaKey || event.ctrlKey || event.shiftKey || event.altKey);
  if (!path || !isPlain || link?.hasAttribute("download") || link?.hasAttribute("target")) return;
  event.preventDefault();
  go(path, false);
});

// An address of the form `#/<screen>` leads to the same place as `/<screen>`.
const followHash = () => location.hash.startsWith("#/") && go(location.hash.slice(1), true);
addEventListener("hashchange", followHash);
followHash();

if (location.search === "?reset") {
  reset();
  go(location.pathname, true);
}

[% if has_dark %]
const dark = matchMedia("(prefers-color-scheme: dark)");
const setMode = () => {
  document.documentElement.dataset.mode = dark.matches ? "dark" : "light";
};
dark.addEventListener("change", setMode);
setMode();

[% endif %]
createRoot(document.getElementById("root")!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);

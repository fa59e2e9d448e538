import { StrictMode, useEffect, useState, type ComponentType } from "react";
import { createRoot } from "react-dom/client";
[% for screen in screens %]
import Page[[ loop.index ]] from "./pages/[[ screen.id ]]/page";
[% endfor %]
import "./index.css";

const pages = new Map<string, ComponentType>([
[% for screen in screens %]
  [[ "[" ]][[ screen.id | js ]], Page[[ loop.index ]][[ "]" ]],
[% endfor %]
]);

/** The screen that the address names; nothing for an anchor within the page. */
function addressed(): string | undefined {
  return location.hash === "" ? "" : /^#\/([^/?]*)/.exec(location.hash)?.[1];
}

function App() {
  const [screen, setScreen] = useState(addressed() ?? "");
  useEffect(() => {
    const follow = () => {
      const next = addressed();
      if (next === undefined) return;
      setScreen(next);
      scrollTo(0, 0);
    };
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  const Page = pages.get(screen) ?? Page1;
  return <Page />;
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

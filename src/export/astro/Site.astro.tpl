---
import "@/index.css";

interface Props {
  title: string;
  hasIslands?: boolean;
}

const { title, hasIslands } = Astro.props;
const name = [[ (brief.name or project) | js ]];
const description = [[ brief.one_liner | js ]];
---

<!doctype html>
<html lang="[[ (brief.language or "en") | xml ]]">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    {description && <meta name="description" content={description} />}
    <title>{title === name ? name : `${title} · ${name}`}</title>
    <link rel="icon" href="data:," />
    {hasIslands && (
      <script is:inline>
        // Code may go to a screen by setting the hash. A page that comes back from the browser's cache has old records.
        addEventListener("hashchange", () => /^#\/(?!\/)/.test(location.hash) && location.replace(location.hash.slice(1)));
        addEventListener("pageshow", (event) => event.persisted && location.reload());
      </script>
    )}
  </head>
  <body>
    <div id="root"><slot /></div>
  </body>
</html>

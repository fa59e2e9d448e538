---
import Site from "../layouts/Site.astro";
---

<Site title="Not found">
  <main style="padding: 4rem 1.5rem; text-align: center">
    <h1>There is no such page</h1>
    <p><a href="/" style="text-decoration: underline">Go to the start</a></p>
  </main>
[% if with_records %]
  <script is:inline>
    const [, screen, id] = location.pathname.split("/");
    if (id && [[ with_records | js ]].includes(screen)) location.replace(`/${screen}?id=${id}`);
  </script>
[% endif %]
</Site>

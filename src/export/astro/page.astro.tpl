---
import Site from "../layouts/Site.astro";
[[ imports ]]
---

<Site title={[[ title | js ]]}[[ " hasIslands" if has_islands ]]>
[[ body ]]
</Site>

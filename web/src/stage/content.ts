// What a page shows that it cannot have meant to.

import { oddValues } from "../runtime/odd";
import { finding, ownText, visibleElements, type Finding } from "./finding";

export function brokenPictures(root: Element): Finding[] {
  const broken = [...root.querySelectorAll("img")].filter((image) => image.checkVisibility() && image.complete && image.naturalWidth === 0);
  return broken.map((image) => {
    const source = (image.getAttribute("src") ?? "").slice(0, 60);
    return finding("image", "error", image, `the picture "${source}" did not load`, "import a file of assets/ and pass that, or draw it as inline SVG");
  });
}

export function oddText(root: Element): Finding[] {
  if (!oddValues(root.textContent ?? "")) return [];
  return visibleElements(root).flatMap((element) => {
    const odd = element.closest("code, pre") ? undefined : oddValues(ownText(element).map((text) => text.data).join(" "));
    return odd ? [finding("content", "warning", element, `it shows ${odd}`, "look for a number or a date that is missing")] : [];
  });
}

// The whole product as one React element: the page of whichever screen the address names.

import { createElement, Fragment, useLayoutEffect, useSyncExternalStore, type ReactElement } from "react";
import { element, type Require } from "./modules";
import { pagePath, screenOf, type Router } from "./router";

interface Props {
  require: Require;
  router: Router;
  /** The screen of an address that names none. */
  home: string;
  /** Whether the screen's page is at hand. If not, nothing is shown. */
  has: (screen: string) => boolean;
}

function Product({ require, router, home, has }: Props): ReactElement | null {
  const path = useSyncExternalStore(router.subscribe, router.path);
  // A page starts afresh for another record, and keeps its state when only the query changes.
  const [place = ""] = path.split("?");
  useLayoutEffect(() => void scrollTo(0, 0), [place]);
  const screen = screenOf(path) || home;
  return has(screen) ? createElement(Fragment, { key: place }, element(require(pagePath(screen)), "default")) : null;
}

export const product = (props: Props): ReactElement => createElement(Product, props);

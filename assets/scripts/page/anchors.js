// Makes every link to one of our pages a move within the app.
import { BASE, currentPath } from "./link.js";
import { open, set, visit } from "./moves.js";

/**
 * A link with a `?` borrows exactly its inputs, and one without takes the reader's along. Two
 * attributes hold inputs as JSON: `data-sets` changes only those, and `data-visits` takes the
 * reader's along with those changed.
 * @param {import("./types.js").Route[]} routes
 */
export function takeOverLinks(routes) {
  addEventListener(
    "click",
    (event) => {
      const anchor = event.target instanceof Element ? event.target.closest("a") : null;
      const written = anchor?.getAttribute("href");
      if (!anchor || !written || anchor.download || "ownTab" in anchor.dataset) return;
      if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
      const url = new URL(written, BASE);
      const route = routes.find(({ path }) => new URL(path, BASE).pathname === url.pathname);
      if (!route || url.origin !== BASE.origin || written.startsWith("#")) return;
      event.preventDefault();
      // A type picked on the home page is the reader's own choice.
      const isChosen = currentPath() === "" && url.search !== "";
      const how = { lasts: isChosen, isChanged: isChosen };
      if (anchor.dataset.sets) set(JSON.parse(anchor.dataset.sets));
      else if (anchor.dataset.visits) visit(route.path, JSON.parse(anchor.dataset.visits));
      else if (written.includes("?")) open(Object.fromEntries(url.searchParams), route.path, how);
      else visit(route.path);
    },
    { capture: true },
  );
}

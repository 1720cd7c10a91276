// Pieces that are drawn elsewhere in the page. Each gets a shadow root with the table's styles.
import { render } from "lit";
import { selectNear } from "../../controllers/url/target.js";
import type { G1Formhandler } from "./g1-formhandler.js";
import { handleLinks } from "./links.js";
import { type Piece, PIECES } from "./options.js";
import type { Tools } from "./tools.js";

const portals = new WeakMap<G1Formhandler, Map<Piece, ShadowRoot>>();

export const portalRoots = (host: G1Formhandler): ShadowRoot[] => [
  ...(portals.get(host)?.values() ?? []),
];

export function drawPortals(tools: Tools, moved: Partial<Record<Piece, unknown>>): void {
  const { host } = tools;
  const roots = portals.get(host) ?? follow(host);
  for (const piece of PIECES) {
    const selector =
      host.isConnected && piece in moved && !host.error ? host[`${piece}Target`] : "";
    let root = roots.get(piece);
    // While there is an error, which may be about the selector, a piece stays where it was.
    const target = selector
      ? find(host, selector)
      : host.error && piece in moved && root?.host.parentElement;
    if (!target) {
      root?.host.remove();
      roots.delete(piece);
      continue;
    }
    if (!root) {
      const holder = Object.assign(document.createElement("div"), { className: `g1-${piece}` });
      roots.set(piece, (root = holder.attachShadow({ mode: "open" })));
      handleLinks(root, tools);
    }
    if (root.host.parentElement !== target) target.append(root.host);
    const sheets = host.shadowRoot!.adoptedStyleSheets;
    if (root.adoptedStyleSheets.length !== sheets.length) root.adoptedStyleSheets = [...sheets];
    render(moved[piece], root);
  }
}

function find(host: Element, selector: string): Element | undefined {
  try {
    return selectNear(host, selector)[0];
  } catch {
    // A malformed selector becomes the element's error once the new view is built.
    return undefined;
  }
}

/** The pieces leave the page with their table. */
function follow(host: G1Formhandler): Map<Piece, ShadowRoot> {
  const roots = new Map<Piece, ShadowRoot>();
  portals.set(host, roots);
  host.addController({ hostDisconnected: () => roots.forEach((root) => root.host.remove()) });
  return roots;
}

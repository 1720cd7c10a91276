// A router keeps its own account of each entry in `history.state`, which a new address must match.

/** Vue Router has `current`, `back`, `forward` and `position`, React Router `idx`, and Angular `navigationId`. */
interface RouterState {
  current?: unknown;
  position?: unknown;
  idx?: unknown;
  navigationId?: unknown;
}

/** The state for an entry at `href`, which follows the present entry or replaces it. */
export function stateFor(href: string, follows: boolean): unknown {
  const state = history.state as RouterState | null;
  const { current, position, idx, navigationId } = state ?? {};
  if (navigationId && /#\?.*%2[6B]/.test(href)) {
    console.warn('Angular\'s router misreads `&` and `+` in the hash. Use `target="pushState"`.');
  }
  if (typeof current !== "string" || typeof position !== "number") {
    return follows && typeof idx === "number" ? { ...state, idx: idx + 1 } : state;
  }
  // Before Vue Router leaves an entry, it puts `current` back in the address bar.
  const isInHash = /^#!?\//.test(location.hash) && !/#!?\//.test(current);
  const [from, to] = [location, new URL(href)].map(({ pathname, search, hash }) =>
    isInHash ? hash.slice(1) : pathname + search + hash,
  );
  const [route, fromPath, toPath] = [current, from, to].map((text) => text.split(/[?#]/)[0]);
  const base = fromPath.length - new URL(route, href).pathname.length;
  return {
    ...state,
    current: fromPath === toPath ? route + to.slice(toPath.length) : to.slice(base),
    ...(follows && { back: current, forward: null, position: position + 1 }),
  };
}

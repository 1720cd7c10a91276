import type * as Leaflet from "leaflet";
import { ARROWS, findNeighbour } from "../../shared/layout/neighbour.js";
import { type Cursor, type FeatureRef, isSameFeature } from "./cursor.js";

/** How far an arrow key pans the map, in pixels. */
const PAN = 80;

/** @returns Whether the key did something. */
export function handleKey(event: KeyboardEvent, map: Leaflet.Map, cursor: Cursor): boolean {
  const { key, shiftKey } = event;
  if (event.ctrlKey || event.metaKey || event.altKey) return false;
  const arrow = Object.hasOwn(ARROWS, key) ? ARROWS[key] : undefined;
  if (key === "+" || key === "=") map.zoomIn();
  else if (key === "-") map.zoomOut();
  else if (key === "Enter" || key === " ") cursor.activate(shiftKey);
  else if (arrow || /^(Home|End|PageUp|PageDown)$/.test(key)) {
    const all = (arrow && shiftKey ? [] : cursor.layers).flatMap((layer) =>
      layer.members.flatMap((_, index) => (layer.isActive(index) ? { layer, index } : [])),
    );
    const next = arrow ? all[indexTowards(arrow, all, map, cursor)] : inOrder(key, all, cursor);
    if (arrow && all.length === 0) map.panBy([arrow[0] * PAN, arrow[1] * PAN]);
    if (!next) return true;
    map.panInside(next.layer.anchorOf(next.index), { padding: [8, 8], animate: false });
    cursor.moveTo(next);
  } else return false;
  return true;
}

/** The first arrow goes to the feature nearest the middle of the map. */
function indexTowards(arrow: [number, number], all: FeatureRef[], map: Leaflet.Map, from: Cursor) {
  const { feature } = from;
  const points = new Float64Array(all.length * 2);
  all.forEach(({ layer, index }, at) => {
    ({ x: points[at * 2], y: points[at * 2 + 1] } = map.project(layer.anchorOf(index)));
  });
  const { x, y } = map.project(feature?.layer.anchorOf(feature.index) ?? map.getCenter());
  return findNeighbour(points, [x, y], feature && arrow);
}

/** Arrows cannot reach a feature that lies on top of another. Home, End and the page keys reach all. */
function inOrder(key: string, all: FeatureRef[], { feature }: Cursor): FeatureRef | undefined {
  const at = all.findIndex((one) => isSameFeature(one, feature));
  if (key === "PageDown") return all[(at + 1) % all.length];
  if (key === "PageUp") return all.at(Math.max(0, at) - 1);
  return all.at(key === "Home" ? 0 : -1);
}

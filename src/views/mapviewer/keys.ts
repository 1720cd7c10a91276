import type * as Leaflet from "leaflet";
import { ARROWS, findNeighbour } from "../../core/layout/neighbour.js";
import type { Cursor, Spot } from "./cursor.js";
import { L } from "./leaflet.js";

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
    const spots = arrow && shiftKey ? [] : listSpots(cursor);
    if (arrow && spots.length === 0) map.panBy([arrow[0] * PAN, arrow[1] * PAN]);
    else goTo(arrow ? spotTowards(arrow, spots, map, cursor) : spotInOrder(key, spots, cursor));
  } else return false;
  return true;

  function goTo(spot?: Spot): void {
    if (!spot) return;
    map.panInside(anchorOf(spot), { padding: [8, 8], animate: false });
    cursor.moveTo(spot);
  }
}

function listSpots({ shown }: Cursor): Spot[] {
  return shown.flatMap(({ layer }) =>
    layer.members.flatMap((_, index) => (layer.isActive(index) ? { layer, index } : [])),
  );
}

function anchorOf({ layer, index }: Spot): Leaflet.LatLng {
  const { anchors } = layer.features.places;
  return L.latLng(anchors[index * 2 + 1], anchors[index * 2]);
}

/** The first arrow goes to the feature nearest the middle of the map. */
function spotTowards(arrow: [number, number], spots: Spot[], map: Leaflet.Map, { spot }: Cursor) {
  const points = new Float64Array(spots.length * 2);
  spots.forEach((one, at) => {
    ({ x: points[at * 2], y: points[at * 2 + 1] } = map.project(anchorOf(one)));
  });
  const { x, y } = map.project(spot ? anchorOf(spot) : map.getCenter());
  return spots[findNeighbour(points, [x, y], spot && arrow)] as Spot | undefined;
}

/** Arrows cannot reach a feature that lies on top of another. These keys reach them all. */
function spotInOrder(key: string, spots: Spot[], { spot }: Cursor): Spot | undefined {
  const at = spots.findIndex(({ layer, index }) => layer === spot?.layer && index === spot.index);
  if (key === "PageDown") return spots[(at + 1) % spots.length];
  if (key === "PageUp") return spots.at(Math.max(0, at) - 1);
  return spots.at(key === "Home" ? 0 : -1);
}

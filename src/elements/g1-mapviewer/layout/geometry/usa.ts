// The United States as atlases draw it, with Alaska, Hawaii and Puerto Rico moved in as insets.
import { type Box, boxOf, eachBox } from "./bounds.js";
import { outlinesOf } from "./features.js";
import type { Places } from "./places.js";
import { albers, type Pair, type Projection } from "./projection.js";

const MAINLAND: Box = [-127, 24, -65, 50];
const mainland = albers(-96, 29.5, 45.5);

/** A region drawn at some scale, with its point `from` where the mainland has `to`. */
function inset(region: Box, own: Projection, scale: number, from: Pair, to: Pair) {
  const [[x0, y0], [x1, y1]] = [own.forward(...from), mainland.forward(...to)];
  return {
    region,
    forward(longitude: number, latitude: number): Pair {
      const [x, y] = own.forward(longitude, latitude);
      return [x1 + (x - x0) * scale, y1 + (y - y0) * scale];
    },
    inverse: (x: number, y: number) => own.inverse(x0 + (x - x1) / scale, y0 + (y - y1) / scale),
  };
}

const INSETS = [
  inset([-161, 18, -154, 23], albers(-157, 8, 18), 1, [-157.5, 20.5], [-104.2, 25.1]),
  inset([-68.5, 17, -64, 19], albers(-66, 8, 18), 1, [-66.3, 18.2], [-76, 24.8]),
  inset([-189, 51, -129, 72], albers(-154, 55, 65), 0.35, [-154, 62], [-114.5, 26.8]),
];
const REGIONS = [MAINLAND, ...INSETS.map(({ region }) => region)];

/** The Pacific territories stay where they are, outside the first view. */
const PACIFIC: Box = [-270, -20, -161, 30];
const MAX_IN_PACIFIC = 0.06;
/** Places that span fewer degrees of the mainland than this are not a map of the country. */
const MIN_SPAN = 40;

const holds = (box: Box, x: number, y: number) =>
  x >= box[0] && x <= box[2] && y >= box[1] && y <= box[3];

const westward = (longitude: number) => (longitude > 84 ? longitude - 360 : longitude);

function insetAt(longitude: number, latitude: number) {
  for (const one of INSETS) if (holds(one.region, longitude, latitude)) return one;
  return undefined;
}

export const albersUsa: Projection = {
  key: "albers-usa",
  shows: (x, y) => REGIONS.some((region) => holds(region, westward(x), y)),
  forward(given, latitude) {
    if (holds(MAINLAND, given, latitude)) return mainland.forward(given, latitude);
    if (given < -360) return mainland.forward(given + 360, latitude);
    const longitude = westward(given);
    return (insetAt(longitude, latitude) ?? mainland).forward(longitude, latitude);
  },
  inverse(x, y) {
    for (const { region, inverse } of INSETS) {
      const position = inverse(x, y);
      if (holds(region, ...position)) return position;
    }
    // The map may be centred on the gap that an inset left. A full turn west keeps it from jumping.
    const [longitude, latitude] = mainland.inverse(x, y);
    return [insetAt(longitude, latitude) ? longitude - 360 : longitude, latitude];
  },
};

/** Whether these layers show the whole country and nothing else, and would gain from the insets. */
export function isUnitedStates(layers: readonly Places[]): boolean {
  const homes = [...REGIONS, PACIFIC];
  const counts = homes.map(() => 0);
  const span = [Infinity, -Infinity];
  const isHome = (box: Readonly<Box>) => {
    const left = westward(box[0]);
    const right = left + box[2] - box[0];
    const at = homes.findIndex((home) => holds(home, left, box[1]) && holds(home, right, box[3]));
    if (at < 0 || (at === 0 && isInMexico(right, box[3]))) return false;
    counts[at]++;
    if (at === 0) [span[0], span[1]] = [Math.min(span[0], left), Math.max(span[1], right)];
    return true;
  };

  let isAllHome = true;
  for (const { boxes, features } of layers) {
    eachBox(boxes, (box, index) => {
      if (!isAllHome || isHome(box)) return;
      // An outline of the nation has parts in every region.
      const outlines = features ? outlinesOf(features[index].geometry) : [];
      isAllHome = outlines.length > 0 && outlines.every((outline) => isHome(boxOf(outline)));
    });
  }
  const [inHawaii, inAlaska, inPacific] = [counts[1], counts[3], counts[4]];
  const total = counts.reduce((sum, count) => sum + count);
  return (
    isAllHome &&
    span[1] - span[0] >= MIN_SPAN &&
    inHawaii + inAlaska > 0 &&
    inPacific <= Math.max(20, total * MAX_IN_PACIFIC)
  );
}

/** Whether a position is in the part of Mexico that the insets would cover. */
const isInMexico = (longitude: number, latitude: number) => longitude < -102 && latitude < 28.9;

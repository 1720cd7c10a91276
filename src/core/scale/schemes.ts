import * as chromatic from "d3-scale-chromatic";
import { matchName, unknownName } from "../table/names.js";

export interface Scheme {
  /** The colour at a position from 0 to 1. A scheme for categories has none. */
  ramp?: (position: number) => string;
  /** `count` colours. A scheme for categories gives no more than it has, and all by default. */
  colors(count?: number): readonly string[];
}

type Palette = readonly string[] | readonly (readonly string[] | undefined)[];

const exported: Readonly<Record<string, unknown>> = chromatic;
const PREFIX = /^(scheme|interpolate)/i;

/** The scheme of a name such as "RdYlGn", "viridis" or "schemeSet2". */
export function findScheme(wanted: string): Scheme {
  const names = [...new Set(Object.keys(exported).map((key) => key.replace(PREFIX, "")))];
  const name = matchName(String(wanted).replace(PREFIX, ""), names);
  if (!name) throw unknownName("scheme", String(wanted), names);

  const ramp = exported[`interpolate${name}`] as Scheme["ramp"];
  const palette = exported[`scheme${name}`] as Palette | undefined;
  if (!ramp) return { colors: (count) => (palette as string[]).slice(0, count) };

  // The two ends of a cyclical scheme are one colour.
  const isCyclical = ramp(0) === ramp(1);
  const sample = (count: number) =>
    Array.from({ length: count }, (_, index) => {
      return ramp(isCyclical || count < 3 ? (index + 0.5) / count : index / (count - 1));
    });
  return { ramp, colors: (count = 9) => (palette?.[count] as string[]) ?? sample(count) };
}

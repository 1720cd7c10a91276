import * as easings from "d3-ease";
import type { ScaleConfig } from "../../../data/scale/index.js";
import { checkKeys } from "../../../data/table/check-keys.js";
import { matchName, unknownName } from "../../../data/table/names.js";
import type { Table } from "../../../data/table/table.js";
import type { Row } from "../../../data/table/values.js";
import type { ArrangeOptions } from "../layout/arrange.js";

/** A function of a mark's datum and index. `this` is the mark. */
export type OfMark<Datum, Value> = (this: Element, datum: Datum, index: number) => Value;

/** A constant, a function of each mark, or a scale over the data. */
export type MarkValue<Datum, Value> = Value | OfMark<Datum, Value | null | undefined> | ScaleConfig;

/** Attributes to change, by name. `null` removes one. */
export type SanddanceAttrs<Datum = Row> = Readonly<
  Record<string, MarkValue<Datum, string | number | null>>
>;

export interface SanddanceOptions<Datum = Row> extends Partial<ArrangeOptions> {
  /** Where to move to, as a `transform`. A `layout` wins over these. */
  x?: MarkValue<Datum, number>;
  y?: MarkValue<Datum, number>;
  /** SVG units a second, so that each mark's time follows its distance. */
  speed?: MarkValue<Datum, number>;
  /** Milliseconds. It wins over `speed`. Default: 250. */
  duration?: MarkValue<Datum, number>;
  /** Milliseconds before a mark starts. Default: 0. */
  delay?: MarkValue<Datum, number>;
  /** A d3-ease function, or its name such as "bounce". Default: linear. */
  easing?: Easing | string;
  /** Which marks take part. Default: all. */
  filter?: OfMark<Datum, unknown>;
  /** The rows that layouts and scales are worked out over. Default: the marks' own. */
  data?: readonly Datum[] | Table;
  /** Told about marks that a blank leaves as they are. Default: `console.warn`. */
  onWarning?: (message: string) => void;
}

export type Easing = (time: number) => number;

const KEYS =
  "x y speed duration delay easing filter layout data width height sort ascending onWarning";

export const checkOptions = (options: object): void =>
  checkKeys(options, "sanddance option", KEYS.split(" "));

export function toEasing(easing: Easing | string = easings.easeLinear): Easing {
  if (typeof easing === "function") return easing;
  const names = Object.keys(easings).map((name) => name.slice("ease".length));
  const name = matchName(String(easing).replace(/^ease/, ""), names);
  if (!name) throw unknownName("easing", String(easing), names);
  return easings[`ease${name}` as keyof typeof easings] as Easing;
}

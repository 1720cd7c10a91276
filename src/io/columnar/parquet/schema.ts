import type { SchemaElement } from "hyparquet";
import { wkbToGeojson } from "hyparquet/src/wkb.js";
import { DAY } from "../../../data/table/values.js";
import { check, MAX_DEPTH, tooDeep, viewOf } from "../../base/checks.js";
import type { Reading } from "../../base/reading.js";
import * as scalars from "../scalars.js";
import { after, type ScalarType } from "../scalars.js";

/** A field of the schema. Only a leaf, which has no children, stores values. */
export interface SchemaNode {
  element: SchemaElement;
  children: SchemaNode[];
  /** The leaves under the field, or the field itself if it is one. */
  leaves: SchemaNode[];
  /** For a leaf, the place of its chunk in each row group. */
  position: number;
  /** The maximum definition level: how many fields on the path to this one may be absent. */
  definition: number;
  /** The maximum repetition level: how many fields on the path to this one repeat. */
  repetition: number;
  /** What a leaf's values mean. */
  scalar: ScalarType;
}

/** The top-level fields, from the schema's elements in depth-first order. */
export function buildSchema(elements: SchemaElement[], reading: Reading): SchemaNode[] {
  let [next, leafCount] = [1, 0];
  const buildChildren = (
    parent: Pick<SchemaNode, "element" | "definition" | "repetition">,
    depth: number,
    isInVariant: boolean,
  ): SchemaNode[] => {
    const children: SchemaNode[] = [];
    while (children.length < (parent.element.num_children ?? 0)) {
      // A list takes two levels of the schema.
      if (depth > 2 * MAX_DEPTH) throw tooDeep(reading);
      const element = elements[next++];
      check(typeof element.name === "string", "A field has no name");
      const kind = element.repetition_type ?? "REQUIRED";
      const node: SchemaNode = {
        element,
        children: [],
        leaves: [],
        position: element.num_children ? -1 : leafCount++,
        definition: parent.definition + Number(kind !== "REQUIRED"),
        repetition: parent.repetition + Number(kind === "REPEATED"),
        scalar: scalarOf(element, isInVariant),
      };
      const isVariant = element.logical_type?.type === "VARIANT";
      node.children = buildChildren(node, depth + 1, isInVariant || isVariant);
      node.leaves = element.num_children ? node.children.flatMap(({ leaves }) => leaves) : [node];
      check(node.leaves.length > 0, "A group has no fields");
      children.push(node);
    }
    return children;
  };
  const fields = buildChildren({ element: elements[0], definition: 0, repetition: 0 }, 0, false);
  check(next === elements.length, "The schema has fields to spare");
  return fields;
}

/** How many decimals of a second each unit has. */
const DIGITS: Record<string, number> = { MILLIS: 3, MICROS: 6, NANOS: 9 };
const JULIAN_1970 = 2_440_588;
/** The most bytes in a decimal, which is enough for 256 bits. */
const MAX_DECIMAL_BYTES = 32;

/** Spark's timestamp: a Julian day, and the nanoseconds since its midnight. */
const int96 = after(
  (values: Uint8Array[]) =>
    values.map(viewOf).map((view) => {
      const milliseconds = Number(view.getBigUint64(0, true) / 1_000_000n);
      return (view.getInt32(8, true) - JULIAN_1970) * DAY + milliseconds;
    }),
  scalars.timestamp(1),
);

const unsigned = after(
  (values: Int32Array | BigInt64Array) =>
    values instanceof BigInt64Array
      ? new BigUint64Array(values.buffer, values.byteOffset, values.length)
      : new Uint32Array(values),
  scalars.integer,
);

const half = after(
  (values: Uint8Array[]) => values.map(([low, high]) => low | (high << 8)),
  scalars.half,
);

const interval = scalars.eachValue((bytes: Uint8Array) => {
  const [months, days, time] = [0, 4, 8].map((at) => viewOf(bytes).getUint32(at, true));
  return scalars.spellInterval(months, days, time / 1000);
});

const geometry = scalars.eachValue((bytes: Uint8Array) =>
  wkbToGeojson({ view: viewOf(bytes), offset: 0 }),
);

const undecoded = scalars.eachValue((bytes) => bytes);

function toUnscaled(bytes: Uint8Array): bigint {
  check(bytes.length <= MAX_DECIMAL_BYTES, "A decimal is too wide");
  return scalars.toBigInt(bytes);
}

/** What a leaf's values mean, by its logical type or else by the older "converted" one. */
export function scalarOf(element: SchemaElement, isInVariant: boolean): ScalarType {
  const { type, logical_type: logical, converted_type: converted = "" } = element;
  const name = logical?.type ?? converted;
  const isBytes = type === "BYTE_ARRAY" || type === "FIXED_LEN_BYTE_ARRAY";
  if (element.num_children) return undecoded;
  check(type, "A field has no type");
  if (type === "BOOLEAN") return scalars.boolean;
  if (type === "FLOAT" || type === "DOUBLE") return scalars.float;
  if (type === "INT96") return int96;
  if (name === "NULL") return scalars.eachValue(() => null);
  if (name === "DECIMAL") {
    const scale = logical?.type === "DECIMAL" ? logical.scale : (element.scale ?? 0);
    check(Number.isInteger(scale), "A decimal has no scale");
    const decimal = scalars.decimal(scale);
    return isBytes ? after((values: Uint8Array[]) => values.map(toUnscaled), decimal) : decimal;
  }

  if (isBytes) {
    if (/^(STRING|UTF8|ENUM)$/.test(name)) return scalars.text;
    if (name === "JSON") return scalars.json;
    if (name === "UUID") return scalars.uuid;
    if (name === "FLOAT16") return half;
    if (name === "INTERVAL") return interval;
    if (name === "GEOMETRY" || name === "GEOGRAPHY") return geometry;
    return isInVariant ? undecoded : scalars.binary;
  }

  const digits = DIGITS[logical && "unit" in logical ? logical.unit : converted.split("_")[1]];
  if (name === "DATE") return scalars.date;
  if (name.startsWith("TIMESTAMP")) return scalars.timestamp(10 ** (3 - digits));
  if (name.startsWith("TIME")) return scalars.time(digits);
  const isUnsigned = logical?.type === "INTEGER" ? !logical.isSigned : name.startsWith("UINT");
  return isUnsigned ? unsigned : scalars.integer;
}

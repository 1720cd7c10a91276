import { DateUnit, type Field, IntervalUnit, Precision, Type } from "@uwdata/flechette";
import { viewOf } from "../../base/checks.js";
import * as scalars from "../scalars.js";
import type { NumberArrayType, ScalarType } from "../scalars.js";

/** The field whose values a dictionary or a run-length encoding repeats. Else the field itself. */
export function innerOf(field: Field): Field {
  const { type } = field;
  if (type.typeId === Type.Dictionary) return { ...field, type: type.dictionary };
  return type.typeId === Type.RunEndEncoded ? type.children[1] : field;
}

const interval = scalars.eachValue((bytes: Uint8Array) => {
  const view = viewOf(bytes);
  const [first, second] = [0, 4].map((at) => (at < bytes.length ? view.getInt32(at, true) : 0));
  if (bytes.length === 8) return scalars.spellInterval(0, first, second / 1000);
  const nanoseconds = bytes.length === 16 ? Number(view.getBigInt64(8, true)) : 0;
  return scalars.spellInterval(first, second, nanoseconds / 1e9);
});

const nested = scalars.eachValue((value) => value);

/** What a field's values mean. */
export function scalarOf(field: Field): ScalarType {
  const { type, metadata } = field;
  const extension = metadata?.get("ARROW:extension:name");
  switch (type.typeId) {
    case Type.Dictionary:
    case Type.RunEndEncoded:
      return scalarOf(innerOf(field));
    case Type.Bool:
      return scalars.boolean;
    case Type.Int:
      return extension === "arrow.bool8" ? scalars.boolean : scalars.integer;
    case Type.Float:
      return type.precision === Precision.HALF ? scalars.half : scalars.float;
    case Type.Decimal: {
      const decimal = scalars.decimal(type.scale);
      const toUnscaled = (bytes: Uint8Array) => scalars.toBigInt(bytes.slice().reverse());
      if (type.bitWidth <= 64) return decimal;
      return scalars.after((values: Uint8Array[]) => values.map(toUnscaled), decimal);
    }
    case Type.Date:
      return type.unit === DateUnit.DAY ? scalars.date : scalars.timestamp(1);
    // The units from 0 to 3 are seconds, and each thousandth of the one before.
    case Type.Timestamp:
      return scalars.timestamp(1000 ** (1 - type.unit));
    case Type.Time:
      return scalars.time(3 * type.unit);
    case Type.Duration:
      return scalars.duration(3 * type.unit);
    case Type.Interval:
      return interval;
    case Type.Utf8:
    case Type.LargeUtf8:
    case Type.Utf8View:
      return extension === "arrow.json" ? scalars.json : scalars.text;
    case Type.Binary:
    case Type.LargeBinary:
    case Type.BinaryView:
    case Type.FixedSizeBinary:
      return extension === "arrow.uuid" ? scalars.uuid : scalars.binary;
    default:
      return nested;
  }
}

/** For values of a fixed width: the array that holds them, or else that width in bytes. */
export function storageOf({ type }: Field): NumberArrayType | number | undefined {
  switch (type.typeId) {
    case Type.Decimal:
      if (type.bitWidth > 64) return type.bitWidth / 8;
      return type.bitWidth > 32 ? BigInt64Array : Int32Array;
    case Type.Interval:
      return type.unit === IntervalUnit.MONTH_DAY_NANO ? 16 : 4 * (type.unit + 1);
    case Type.FixedSizeBinary:
      return type.stride;
    default:
      return (type as { values?: NumberArrayType }).values;
  }
}

// Number formats, which are all that tells a date or a time from a number in a workbook.
import { DAY, toText } from "../../data/table/values.js";
import { DAYS_TO_1904 } from "../sheet/cells/dates.js";
import type { Archive } from "./archive.js";
import { FIRST_TRUE_DAY, UNIX_EPOCH } from "./spelling.js";
import { attribute, isOn, walkXml } from "./xml.js";

/** What a cell's format says about its value. */
export interface CellStyle {
  /** A "duration" may pass 24 hours. "verbatim" is text that keeps its spaces, as `writeTable` marks it. */
  kind?: "date" | "time" | "duration" | "text" | "verbatim";
  /** Whether a time shows parts of a second. */
  hasFraction?: boolean;
  /** The length that a format such as `00000` pads a code to. */
  digits?: number;
}

const TEXT_FORMAT = 49;

/** The formats of a workbook's cells, by a cell's `s` attribute. */
export async function readStyles(archive: Archive, path: string): Promise<CellStyle[]> {
  const formats = new Map<number, string>();
  const styles: CellStyle[] = [];
  let section = "";
  await walkXml(archive, path, (name, attributes) => {
    if (/^\/?(numFmts|cellXfs)$/.test(name)) section = name;
    const id = Number(attribute(attributes, "numFmtId"));
    if (name === "numFmt" && section === "numFmts") {
      formats.set(id, attribute(attributes, "formatCode") ?? "");
    } else if (name === "xf" && section === "cellXfs") {
      const format = formats.get(id) ?? builtInFormat(id);
      // A quote prefix is the apostrophe that a person types to keep a cell as text.
      const isQuoted = isOn(attribute(attributes, "quotePrefix"));
      if (isQuoted && id === TEXT_FORMAT) styles.push({ kind: "verbatim" });
      else styles.push({ ...(isQuoted && { kind: "text" }), ...toStyle(format) });
    }
  });
  return styles;
}

/** A stand-in for the numbered formats, which a workbook does not spell out. */
function builtInFormat(id: number): string {
  const within = (from: number, to: number) => id >= from && id <= to;
  if (id === TEXT_FORMAT) return "@";
  if (within(45, 47)) return ["mm:ss", "[h]:mm:ss", "mm:ss.0"][id - 45];
  if (within(18, 21) || within(32, 35)) return "h:mm";
  return within(14, 22) || within(27, 36) || within(50, 58) ? "y" : "";
}

function toStyle(format: string): CellStyle {
  if (/^00+$/.test(format)) return { digits: format.length };
  // Quoted and escaped text, colours and locales may hold any letter.
  const letters = format.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General|Standard/gi, "");
  if (letters === "@") return { kind: "text" };
  if (/[yd]|mmm|^[^#0?hs[]*m[^#0?hs]*$/i.test(letters)) return { kind: "date" };
  if (!/[hs]|\[m/i.test(letters)) return {};
  return {
    kind: letters.includes("[") ? "duration" : "time",
    hasFraction: /s\]?[.,]0/i.test(letters),
  };
}

/** Under a format for the time of day, up to a year of days is a sum of hours, and more is a date. */
const MAX_DURATION_DAYS = 366;

/** A stored number as the cell shows it: a number, an ISO date, a time of day or a padded code. */
export function showNumber(number: number, style: CellStyle, from1904: boolean): number | string {
  if (style.digits && /^\d+$/.test(String(number)))
    return String(number).padStart(style.digits, "0");
  const { kind } = style;
  if (kind === "duration" || (kind === "time" && number <= MAX_DURATION_DAYS)) {
    return showDuration(number, style);
  }
  if (number < 0 || (kind !== "date" && kind !== "time")) return number;
  const days = from1904 ? number + DAYS_TO_1904 : number < FIRST_TRUE_DAY - 1 ? number + 1 : number;
  return toText(new Date(Math.round((days - UNIX_EPOCH) * DAY))) || number;
}

function showDuration(days: number, { hasFraction }: CellStyle): string {
  const step = hasFraction ? 1 : 1000;
  const time = Math.round((Math.abs(days) * DAY) / step) * step;
  const parts = [time / 3_600_000, (time / 60_000) % 60, (time / 1000) % 60];
  const clock = parts.map((part) => String(Math.floor(part)).padStart(2, "0")).join(":");
  return (days < 0 && time > 0 ? "-" : "") + clock + String((time % 1000) / 1000).slice(1);
}

import { DAY, toText } from "../../table/values.js";
import type { Archive } from "./archive.js";
import { FIRST_TRUE_DAY, UNIX_EPOCH } from "./spelling.js";
import { attribute, isOn, walkXml } from "./xml.js";

/** What a cell's format says about its value. */
export interface Style {
  kind?: "date" | "time" | "verbatim";
  /** The length that a format such as `00000` pads a code to. */
  digits?: number;
}

const TEXT_FORMAT = 49;

/** The formats of a workbook's cells, by a cell's `s` attribute. */
export async function readStyles(archive: Archive, path: string): Promise<Style[]> {
  const formats = new Map<number, string>();
  const styles: Style[] = [];
  let section = "";
  await walkXml(archive, path, (name, attributes) => {
    if (/^\/?(numFmts|cellXfs)$/.test(name)) section = name;
    const id = Number(attribute(attributes, "numFmtId"));
    if (name === "numFmt" && section === "numFmts") {
      formats.set(id, attribute(attributes, "formatCode") ?? "");
    } else if (name === "xf" && section === "cellXfs") {
      const isVerbatim = id === TEXT_FORMAT && isOn(attribute(attributes, "quotePrefix"));
      styles.push(
        isVerbatim ? { kind: "verbatim" } : toStyle(formats.get(id) ?? builtInFormat(id)),
      );
    }
  });
  return styles;
}

/** A stand-in for the numbered formats, which a workbook does not spell out. */
function builtInFormat(id: number): string {
  const within = (from: number, to: number) => id >= from && id <= to;
  if (within(18, 21) || within(32, 35) || within(45, 47)) return "h:mm";
  return within(14, 22) || within(27, 36) || within(50, 58) ? "y" : "";
}

function toStyle(format: string): Style {
  if (/^00+$/.test(format)) return { digits: format.length };
  // Quoted and escaped text, colours and locales may hold any letter.
  const letters = format.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General|Standard/gi, "");
  if (/[yd]|mmm/i.test(letters)) return { kind: "date" };
  return /[hs]/i.test(letters) ? { kind: "time" } : {};
}

/** The days between the two dates that workbooks count from. */
const DAYS_TO_1904 = 1462;

/** A stored number as the cell shows it: a number, an ISO date, a time of day or a padded code. */
export function showNumber(number: number, style: Style, from1904: boolean): number | string {
  if (style.digits && /^\d+$/.test(String(number)))
    return String(number).padStart(style.digits, "0");
  if (number < 0) return number;
  if (style.kind === "time") {
    const seconds = Math.round((number * DAY) / 1000);
    const parts = [seconds / 3600, (seconds / 60) % 60, seconds % 60];
    return parts.map((part) => String(Math.floor(part)).padStart(2, "0")).join(":");
  }
  if (style.kind !== "date") return number;
  const days = from1904 ? number + DAYS_TO_1904 : number < FIRST_TRUE_DAY - 1 ? number + 1 : number;
  return toText(new Date(Math.round((days - UNIX_EPOCH) * DAY))) || number;
}

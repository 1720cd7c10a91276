// The files of a pattern are typed together, which is right only if they write their numbers alike.
import { parseNumber } from "../../core/files/cells/numbers.js";
import { quote } from "../../core/files/wording.js";
import type { Scan } from "./scan.js";
import { lookUp, type Session, TABLE } from "./session.js";
import type { Verdict } from "./types.js";

/** 1 for text that is a number only with a decimal point, −1 for one only with a comma, and else 0. */
const leaningOf = (text: string): number =>
  Number(Number.isNaN(parseNumber(text, ","))) - Number(Number.isNaN(parseNumber(text, ".")));

/** Refuses files of which one mostly has decimal points in some column, and another commas. */
export async function checkMarks(
  verdicts: Verdict[],
  scans: Scan[],
  session: Session,
): Promise<void> {
  for (const { name, staged, witnesses, firstLeft } of verdicts) {
    const telling = witnesses.map(({ text }) => text).filter(leaningOf);
    const [point, comma] = [1, -1].map((side) => telling.find((text) => leaningOf(text) === side));
    const wordCount = witnesses.filter(
      ({ text }) => !/\d/.test(text) || /\p{L}{4}/u.test(text),
    ).length;
    if (!point || !comma || wordCount * 2 > witnesses.length) continue;
    const keys = [...new Set(telling)];
    const left = await lookUp(session, staged.text, keys, keys.map(leaningOf));
    // A fraction that the cast has read has the mark of its examples.
    const side = Math.sign(
      witnesses.slice(0, firstLeft).reduce((sum, { text }) => sum + leaningOf(text), 0),
    );
    const read =
      staged.cast?.type === "number"
        ? `CASE WHEN ${staged.value} % 1 <> 0 THEN ${side} END`
        : "NULL";
    const files = await session.rows<[number, number]>(
      `SELECT file, sum(coalesce(${left}, ${read}, 0)) FROM ${TABLE} GROUP BY file ORDER BY file`,
    );
    const [first, second] = [1, -1].map((side) => files.find(([, sum]) => Math.sign(sum) === side));
    if (!first || !second) continue;
    const [withPoints, withCommas] = [first, second].map(
      ([file]) => scans[file].file.reading.subject,
    );
    throw new Error(
      `In \`${name}\`, ${withPoints} has decimal points and ${withCommas} has commas, as in ${quote(point)} and ${quote(comma)}. Export them in one format.`,
    );
  }
}

import { isIdName } from "../../table/roles.js";
import { toText } from "../../table/values.js";
import { quote } from "../wording.js";

import { numberToDate } from "./dates.js";
import type { Candidate } from "./infer.js";
import { currencyOf, type Decimal, isIdentifier, parseNumber, readNumbers } from "./numbers.js";
import { compare, findValue, fits, type Parsed } from "./parsed.js";

const PHONE_NAME = /((\b|_)((tele|cell)?phone|fax|tel)|mobile(?=[ _]n))[\W_]*(no|nr|number)?\.?$/i;
const DATE_NAME = /(^|[\W_])(?<!(per|to)[\W_])(date|day|datum)$|^date[\W_]/i;

/** How a column reads as numbers. */
export interface NumberChoice {
  parsed: Parsed;
  /** The decimal mark that its values prove. */
  shown?: Decimal;
  /** If nothing in it decides the mark: `parsed` assumes a point, and this is the alternative. */
  doubt?: { withComma: Parsed; row: number };
}

/** Reads a column as numbers, unless it is something else. */
export async function chooseNumbers(candidate: Candidate): Promise<NumberChoice | undefined> {
  const { cells, length, forced, reading } = candidate;
  const { options, pacer, warnings } = reading;
  if (!forced && (await holdsNames(candidate))) return undefined;
  const accept = (choice: NumberChoice) => (forced || fits(choice.parsed) ? choice : undefined);

  const parsed = await readNumbers(cells, length, options.decimal ?? ".", pacer);
  if (options.decimal) return accept({ parsed });
  const withComma = await readNumbers(cells, length, ",", pacer);
  const { onlyFirst, onlySecond, different } = await compare(parsed, withComma, pacer);
  if (onlyFirst >= 0 && onlySecond >= 0) {
    const best = withComma.read > parsed.read ? withComma : parsed;
    const [first, second] = [onlyFirst, onlySecond].map((row) => quote(toText(cells.get(row))));
    if (best.read >= best.strays) {
      warnings.push(
        `\`${cells.name}\` mixes decimal marks, as in ${first} and ${second}. ` +
          "Set `decimal` to the one that counts.",
      );
    }
    return accept({ parsed: best });
  }
  if (onlyFirst >= 0) return accept({ parsed, shown: "." });
  if (onlySecond >= 0) return accept({ parsed: withComma, shown: "," });
  return accept({ parsed, doubt: different < 0 ? undefined : { withComma, row: different } });
}

/** Whether a column's digits are codes, ids or phone numbers, or are marked as text. */
async function holdsNames({ cells, length, isStrict, reading }: Candidate): Promise<boolean> {
  // Giving `decimal` for a JSON file says that its strings hold numbers.
  const isMarked = (code: number) => (isStrict ? !reading.options.decimal : cells.verbatim[code]);
  // Among ids, `12E3` is not 12,000.
  const isId = isIdName(cells.name);
  const isName = (text: string, code: number) =>
    isIdentifier(text) ||
    (isId && /^\d+e\d+$/i.test(text)) ||
    (isMarked(code) &&
      [parseNumber(text.trim(), "."), parseNumber(text.trim(), ",")].some(Number.isFinite));
  if ((await findValue(cells, reading.pacer, isName)) !== undefined) return true;
  if (isStrict || !PHONE_NAME.test(cells.name)) return false;
  const sample = Array.from({ length: Math.min(length, 1000) }, (_, row) => toText(cells.get(row)));
  const figures = sample.filter((text) => /\d/.test(text));
  return figures.length > 0 && figures.every((text) => /^([-+() ]*\d){7,}$/.test(text));
}

/**
 * Decides a column such as `1,234` by the rest of the file, and warns of whatever was a guess.
 * @param marks The decimal marks that the file's columns prove.
 */
export async function settleNumbers(
  candidate: Candidate,
  { parsed, doubt }: NumberChoice,
  marks: ReadonlySet<Decimal>,
): Promise<Parsed> {
  const { cells, reading } = candidate;
  const currency = await checkCurrencies(candidate);
  checkSerials(candidate, parsed);
  if (!doubt) return parsed;

  const text = toText(cells.get(doubt.row));
  const usual = reading.delimiter === ";" ? "," : ".";
  const [shown] = marks.size === 1 ? marks : /^[$£₹]$/.test(currency ?? "") ? ["."] : [];
  const chosen = (shown ?? usual) === "," ? doubt.withComma : parsed;
  const isSafe = shown ? shown === "." || usual === "," : usual === "." && !text.includes(",");
  if (!isSafe) {
    const [taken, other] =
      chosen === parsed ? [parsed, doubt.withComma] : [doubt.withComma, parsed];
    reading.warnings.push(
      `Read ${quote(text)} in \`${cells.name}\` as ${taken.data[doubt.row]}, but it could be ` +
        `${other.data[doubt.row]}. Set \`decimal\` to "." or ",".`,
    );
  }
  return chosen;
}

/** The column's currency, if it shows one. A second one gets a warning. */
async function checkCurrencies({ cells, reading }: Candidate): Promise<string | undefined> {
  let first: string | undefined;
  const other = await findValue(cells, reading.pacer, (text) => {
    const currency = /\d/.test(text) ? currencyOf(text) : undefined;
    return currency !== undefined && currency !== (first ??= currency);
  });
  if (other !== undefined) {
    reading.warnings.push(
      `\`${cells.name}\` mixes currencies, such as ${first} and ${currencyOf(other)}. ` +
        "The amounts are not converted.",
    );
  }
  return first;
}

/** A date that lost its format in Excel is a count of days, which only its name gives away. */
function checkSerials({ cells, forced, isStrict, reading }: Candidate, { data }: Parsed): void {
  if (forced || isStrict || !DATE_NAME.test(cells.name)) return;
  const sample = data.subarray(0, 1000).filter((value) => !Number.isNaN(value));
  if (sample.length === 0 || sample.some((value) => value < 30_000 || value > 60_000)) return;
  const day = toText(new Date(numberToDate(Math.floor(sample[0]))));
  reading.warnings.push(
    `Read \`${cells.name}\` as numbers, but ${sample[0]} may be Excel's number for ${day}. ` +
      'In `types`, set it to "date" or "number".',
  );
}

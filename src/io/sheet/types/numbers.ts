// Reads a column as numbers: chooses its decimal mark, and warns of what was a guess.
import { isIdName } from "../../../data/table/roles.js";
import { toNumber, toText } from "../../../data/table/values.js";
import { listed, quote } from "../../base/wording.js";
import { numberToDate } from "../cells/dates.js";
import { isMissing, isNumeral } from "../cells/kinds.js";
import { currencyOf, type Decimal, isIdentifier, parseNumber } from "../cells/numbers.js";
import { compare, findValue, type Parsed, readNumbers } from "../cells/parsed.js";
import { fits, type RawColumn, reject } from "./candidate.js";
import { hasDayNumbers } from "./dates.js";

const PHONE_NAME =
  /((\b|_)((t[eé]l[eé]|cell)?phone|tel[eé]fono?|fax|tel)|mobile(?=[ _]n))[\W_]*(no|nr|number)?\.?$/i;
const IP_ADDRESS = /^(25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(\.(25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)){3}$/;

/** How a column reads as numbers. */
export interface NumberChoice {
  parsed: Parsed;
  /** The decimal mark that the column's values prove. */
  shown?: Decimal;
  /** Set if no value decides the mark: `parsed` assumes a point, and this is the alternative. */
  doubt?: { withComma: Parsed; row: number };
}

/** Reads a column as numbers, unless it is something else. */
export async function chooseNumbers(candidate: RawColumn): Promise<NumberChoice | undefined> {
  const { cells, length, forced, reading } = candidate;
  const { options, pacer, warnings } = reading;
  if (!forced && ((await holdsNames(candidate)) || (await hasDayNumbers(candidate))))
    return undefined;
  const accept = (choice: NumberChoice) =>
    forced || fits(candidate, choice.parsed) ? choice : reject(candidate, "number", choice.parsed);

  const read = (decimal: Decimal) =>
    readNumbers(cells, length, decimal, pacer, hasTextAmongNumbers(candidate));

  const parsed = await read(options.decimal ?? ".");
  if (options.decimal) return accept({ parsed });
  const withComma = await read(",");
  const { onlyFirst, onlySecond, different } = await compare(parsed, withComma, pacer);
  if (onlyFirst >= 0 && onlySecond >= 0) {
    const best = withComma.read > parsed.read ? withComma : parsed;
    const [first, second] = [onlyFirst, onlySecond].map((row) => quote(cells.textAt(row)));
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
  if (different < 0) return accept({ parsed });
  const shown = markOfTotals(cells.removed);
  if (shown) return accept({ parsed: shown === "," ? withComma : parsed, shown });
  return accept({ parsed, doubt: { withComma, row: different } });
}

/** The decimal mark that totals such as `1.250.000` prove. With one separator, a text may be from a note. */
function markOfTotals(texts: string[]): Decimal | undefined {
  const figures = texts.filter((text) => /\d[.,]\d+[.,]\d/.test(text) && isNumeral(text));
  const fits = (mark: Decimal) => figures.every((text) => !Number.isNaN(parseNumber(text, mark)));
  return figures.length > 0 ? ([".", ","] as const).find(fits) : undefined;
}

/** Whether a workbook's column has numbers, so that a few Text cells in it are only strays. */
const hasTextAmongNumbers = ({ cells, forced, isStrict, reading }: RawColumn): boolean =>
  !forced && !isStrict && !reading.delimiter && cells.numberCount > 0;

/** Whether a column's digits are codes, ids or phone numbers, or are marked as text. */
async function holdsNames(candidate: RawColumn): Promise<boolean> {
  const { cells, length, isStrict, reading } = candidate;
  // Giving `decimal` for a JSON file says that its strings hold numbers.
  const isMarked = (code: number) =>
    isStrict ? !reading.options.decimal : cells.verbatim[code] && !hasTextAmongNumbers(candidate);
  // Among ids, `12E3` is not 12,000.
  const isId = isIdName(cells.name);
  const isName = (text: string, code: number) =>
    isIdentifier(text) ||
    (isId && /^\d+e\d+$/i.test(text)) ||
    (isMarked(code) && isNumeral(text.trim()));
  if ((await findValue(cells, reading.pacer, isName)) !== undefined) return true;
  const isOther = (text: string) => !IP_ADDRESS.test(text);
  if (!cells.numbers && !(await findValue(cells, reading.pacer, isOther))) return true;
  // "Mobile" may also head sales by device, so it takes more digits to tell.
  const isMobile = /^mobile$/i.test(cells.name);
  if (isStrict || !(isMobile || PHONE_NAME.test(cells.name))) return false;
  const phone = isMobile ? /^([-+() ]*\d){10,}$/ : /^([-+() ]*\d){7,}$/;
  const sample = Array.from({ length: Math.min(length, 1000) }, (_, row) => cells.textAt(row));
  const figures = sample.filter((text) => /\d/.test(text));
  return figures.length > 0 && figures.every((text) => phone.test(text));
}

/**
 * Decides a column such as `1,234` by the rest of the file, and warns of whatever was a guess.
 * @param marks The decimal marks that the file's columns prove.
 */
export async function settleNumbers(
  candidate: RawColumn,
  { parsed, doubt }: NumberChoice,
  marks: ReadonlySet<Decimal>,
): Promise<Parsed> {
  const { cells, reading } = candidate;
  const currency = await checkCurrencies(candidate);
  checkDateNumbers(candidate, parsed);
  await checkRoundedIds(candidate);
  await checkPercentages(candidate, parsed);
  if (!doubt) return parsed;

  const text = cells.textAt(doubt.row);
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

// Warnings about numbers that may not mean what they seem to.

const DATE_NAME = /(^|[\W_])(?<!(per|to)[\W_])(date|day|datum)$|^date[\W_]/i;

/** The column's currency, if it shows one. A second one gets a warning. */
async function checkCurrencies({ cells, reading }: RawColumn): Promise<string | undefined> {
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

/** A date may be written as `20240301`, or as Excel's count of days. Only the name tells. */
function checkDateNumbers(candidate: RawColumn, { data }: Parsed): void {
  const { cells, forced, isStrict, reading } = candidate;
  if (forced || isStrict || !DATE_NAME.test(cells.name)) return;
  const sample = data.subarray(0, 1000).filter((value) => !Number.isNaN(value));
  const isSerial = sample.every((value) => value >= 30_000 && value <= 60_000);
  const isPacked = sample.every((value) => value > 19e6 && value < 21e6 && numberToDate(value));
  if (sample.length === 0 || !(isSerial || isPacked)) return;
  const day = toText(new Date(numberToDate(Math.floor(sample[0]))));
  reading.warnings.push(
    `Read \`${cells.name}\` as numbers, but ${sample[0]} may be ` +
      `${isSerial ? "Excel's number for " : ""}${day}. In \`types\`, set it to "date" or "number".`,
  );
}

/** Excel saves a long id as it shows it, which makes many ids the same. */
async function checkRoundedIds({ cells, forced, reading }: RawColumn): Promise<void> {
  const isRounded = (text: string) => /^\d[.,]\d{4,5}E\+(1[1-9]|2\d)$/.test(text);
  const rounded = !forced && (await findValue(cells, reading.pacer, isRounded));
  if (!rounded) return;
  reading.warnings.push(
    `\`${cells.name}\` has values such as ${quote(rounded)}, which a spreadsheet has rounded. ` +
      "If they are ids, export the file again with this column as text.",
  );
}

/** Beside `12%`, a plain 5 more likely lacks its sign than means 500%. */
async function checkPercentages({ cells, reading }: RawColumn, { data }: Parsed): Promise<void> {
  const share = await findValue(cells, reading.pacer, (text) => /\d ?%$/.test(text));
  if (!share) return;
  let row = -1;
  await reading.pacer.inBlocks(data.length, (from, to) => {
    for (let at = from; at < to && row < 0; at++) {
      if (Math.abs(data[at]) > 1 && !cells.textAt(at).includes("%")) row = at;
    }
  });
  if (row < 0) return;
  reading.warnings.push(
    `\`${cells.name}\` mixes percentages and plain numbers, such as ${quote(share)} and ` +
      `${quote(cells.textAt(row))}. Only the percentages are divided by 100.`,
  );
}

/** In JSON, `"1,234"` stays text, and unlike `"1234"` it cannot be summed as it is. */
export async function warnOfQuotedNumbers(candidates: RawColumn[]): Promise<void> {
  const names: string[] = [];
  let example: string | undefined;
  for (const { cells, forced, isStrict, reading } of candidates) {
    if (forced || !isStrict || reading.options.decimal) continue;
    const { pacer } = reading;
    if (await findValue(cells, pacer, (text) => !isMissing(text) && !isNumeral(text))) continue;
    const local = await findValue(cells, pacer, (text) => isNumeral(text) && isNaN(toNumber(text)));
    if (!local) continue;
    names.push(`\`${cells.name}\``);
    example ??= local;
  }
  if (!example) return;
  candidates[0].reading.warnings.push(
    `Kept ${listed(names)} as text, since values such as ${quote(example)} are in quotes. ` +
      "Set `decimal` to read them as numbers.",
  );
}

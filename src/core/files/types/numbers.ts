import { isIdName } from "../../table/roles.js";
import { toText } from "../../table/values.js";
import { quote } from "../wording.js";
import { checkCurrencies, checkDateNumbers, checkPercentages, checkRoundedIds } from "./doubts.js";
import { type Candidate, fits, reject } from "./candidate.js";
import { isNumeral } from "../cells/kinds.js";
import { hasDayNumbers } from "./dates.js";
import { type Decimal, isIdentifier, parseNumber, readNumbers } from "../cells/numbers.js";
import { compare, findValue, type Parsed } from "../cells/parsed.js";

const PHONE_NAME =
  /((\b|_)((t[eé]l[eé]|cell)?phone|tel[eé]fono?|fax|tel)|mobile(?=[ _]n))[\W_]*(no|nr|number)?\.?$/i;
const IP_ADDRESS = /^(25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(\.(25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)){3}$/;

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
const hasTextAmongNumbers = ({ cells, forced, isStrict, reading }: Candidate): boolean =>
  !forced && !isStrict && !reading.delimiter && cells.numberCount > 0;

/** Whether a column's digits are codes, ids or phone numbers, or are marked as text. */
async function holdsNames(candidate: Candidate): Promise<boolean> {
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
  const sample = Array.from({ length: Math.min(length, 1000) }, (_, row) => toText(cells.get(row)));
  const figures = sample.filter((text) => /\d/.test(text));
  return figures.length > 0 && figures.every((text) => phone.test(text));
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
  checkDateNumbers(candidate, parsed);
  await checkRoundedIds(candidate);
  await checkPercentages(candidate, parsed);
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

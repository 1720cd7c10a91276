// Reads a column as dates: chooses the order of day and month, and warns of what was a guess.
import { parseIsoDate } from "../../../data/table/periods.js";
import { counted, quote } from "../../base/wording.js";
import {
  DAYS_TO_1904,
  hasDoubtfulCentury,
  lacksDay,
  numberToDate,
  parseDate,
  parseShortMonth,
} from "../cells/dates.js";
import { compare, findValue, forEachValue, parseCells, type Parsed } from "../cells/parsed.js";
import { fits, type RawColumn, reject } from "./candidate.js";

/** A column read as dates. */
interface DateChoice extends Parsed {
  /** Whether the file spells every date without a day. */
  areMonths: boolean;
}

/** Reads a column as dates, unless it is something else or could be read in two ways. */
export async function chooseDates(candidate: RawColumn): Promise<DateChoice | undefined> {
  const { cells, length, forced, reading } = candidate;
  if (!forced && (await holdsFiscalYears(candidate))) return undefined;
  const months = await parseCells(cells, length, reading.pacer, (text, code) =>
    cells.verbatim[code] && !forced ? NaN : parseShortMonth(text),
  );
  if (fits(candidate, months)) {
    return forced || (await endInYears(candidate)) ? { ...months, areMonths: true } : undefined;
  }
  const parsed = await chooseOrder(candidate);
  if (!parsed) return undefined;
  const hasDay = (time: number, row: number) =>
    !Number.isNaN(time) && !lacksDay(cells.textAt(row).trim());
  return { ...parsed, areMonths: !parsed.data.some(hasDay) };
}

/** Whether a number is Excel's serial number for a day of 1927 to 2091. */
const isDayNumber = (number: number): boolean => number >= 10_000 && number < 70_000;

/** Whether a column has dates, and numbers that are dates which have lost their format. */
export async function hasDayNumbers({ cells, isStrict, reading }: RawColumn): Promise<boolean> {
  if (isStrict || cells.numberCount === 0) return false;
  let dates = 0;
  await forEachValue(cells, reading.pacer, (text, count, code) => {
    if (!cells.verbatim[code] && Number.isFinite(parseIsoDate(text))) dates += count;
  });
  // A few dates among many numbers are more likely amounts in the wrong format.
  const hasEnough =
    dates > 0 && (dates * 5 >= cells.numberCount || /da(te|y|tum)/i.test(cells.name));
  return hasEnough && cells.numbers!.every((number) => Number.isNaN(number) || isDayNumber(number));
}

/** Reads dates with the day or the month first, whichever the values or `dayFirst` show. */
async function chooseOrder(candidate: RawColumn): Promise<Parsed | undefined> {
  const { cells, forced, reading } = candidate;
  const { options, pacer, warnings } = reading;
  const show = (row: number) => quote(cells.textAt(row));
  // Words such as "Pending" often stand in for a date, and cannot be taken for one.
  const isOdd = (text: string) =>
    /\d/.test(text) && ![true, false].some((order) => Number.isFinite(parseDate(text, order)));
  const hasOnlyWords = async ({ read, strays }: Parsed) =>
    read > strays && cells.numberCount === 0 && !(await findValue(cells, pacer, isOdd));
  const isDates = async (parsed: Parsed) =>
    Boolean(forced) || fits(candidate, parsed) || (await hasOnlyWords(parsed));
  const withNumbers = !forced && (await hasDayNumbers(candidate));
  const readDates = (dayFirst: boolean) => parseDates(candidate, dayFirst, withNumbers);

  let parsed = await readDates(options.dayFirst ?? true);
  if (options.dayFirst == null) {
    const monthFirst = await readDates(false);
    const { onlyFirst, onlySecond, different } = await compare(parsed, monthFirst, pacer);
    let doubt: string | undefined;
    if (onlyFirst >= 0 && onlySecond >= 0) {
      const hasMostlyDates = Math.max(parsed.read, monthFirst.read) >= parsed.strays;
      if (!hasMostlyDates && !forced) return undefined;
      doubt = `${show(onlyFirst)} has the day first, but ${show(onlySecond)} the month`;
    } else if (onlySecond >= 0) parsed = monthFirst;
    else if (onlyFirst < 0 && different >= 0 && (await isDates(parsed))) {
      doubt = `in dates such as ${show(different)}, either the day or the month could be first`;
    }
    const yearFirst = !doubt && (await isDates(parsed)) && (await findYearFirst(candidate));
    if (yearFirst) doubt = `in dates such as ${quote(yearFirst)}, the year could be first`;
    if (doubt) {
      warnings.push(`Kept \`${cells.name}\` as text: ${doubt}. Set \`dayFirst\` to true or false.`);
      return undefined;
    }
  }
  if (!(await isDates(parsed))) return reject(candidate, "date", parsed);
  if (withNumbers) {
    warnings.push(
      `Read ${counted(cells.numberCount, "number")} among the dates in \`${cells.name}\` as ` +
        'Excel\'s numbers for days. In `types`, set it to "date" or "text".',
    );
  }

  const short = await findValue(cells, pacer, hasDoubtfulCentury);
  if (short) {
    warnings.push(
      `Read the two-digit years in \`${cells.name}\`, such as ${quote(short)}, as 1950 to 2049. In \`types\`, set it to "text" to keep them as they are.`,
    );
  }
  return parsed;
}

/**
 * A date such as `24-03-01`, if all have that form and their first part varies less than their
 * last, as years do beside days. A first part of 30 or 31 is taken for the end of a month.
 */
async function findYearFirst({ cells, reading }: RawColumn): Promise<string | undefined> {
  const [firsts, lasts] = [new Set<string>(), new Set<string>()];
  let example: string | undefined;
  const other = await findValue(cells, reading.pacer, (text) => {
    const match = /^([0-2]\d)[-/.](?:0[1-9]|1[0-2])[-/.]([0-2]\d|3[01])\b/.exec(text);
    if (!match) return /\d/.test(text);
    firsts.add(match[1]);
    lasts.add(match[2]);
    example ??= text;
    return false;
  });
  return !other && firsts.size < lasts.size ? example : undefined;
}

function parseDates(
  candidate: RawColumn,
  dayFirst: boolean,
  withNumbers: boolean,
): Promise<Parsed> {
  const { cells, length, forced, reading } = candidate;
  const fromText = (text: string, code: number): number => {
    if (forced && /^\d+$/.test(text)) return numberToDate(Number(text));
    return cells.verbatim[code] && !forced ? NaN : parseDate(text, dayFirst);
  };
  const fromNumber = (row: number) => {
    const number = cells.numbers![row];
    const shift = candidate.from1904 && isDayNumber(number) ? DAYS_TO_1904 : 0;
    return forced || withNumbers ? numberToDate(number + shift) : NaN;
  };
  return parseCells(cells, length, reading.pacer, fromText, fromNumber);
}

// Dates of two parts, which may be months or something else: `2011-12` and `Jan-24`.

const YEAR_NAME = /year|fiscal|season|(\b|_)(fy|yr)(\b|_)|jahr|saison|année|exercice|año/i;
const MONTH_NAME = /month|period|monat|mois|(\b|_)mes(e|\b)|mês|maand/i;

/** Whether values such as `2011-12` are a year and the next one, rather than December. */
async function holdsFiscalYears({ cells, reading }: RawColumn): Promise<boolean> {
  const { pacer, warnings } = reading;
  if (await findValue(cells, pacer, (text) => /^\d{4}-(1[3-9]|[2-9]\d|00)$/.test(text)))
    return true;
  const isFiscal = (text: string) =>
    /^20\d\d-\d\d$/.test(text) && +text.slice(2, 4) + 1 === +text.slice(5);
  const example = await findValue(cells, pacer, isFiscal);
  const other =
    example && (await findValue(cells, pacer, (text) => /\d/.test(text) && !isFiscal(text)));
  if (!example || other) return false;
  if (YEAR_NAME.test(cells.name) && !MONTH_NAME.test(cells.name)) return true;
  const hasSeveral = await findValue(cells, pacer, (text) => isFiscal(text) && text !== example);
  if (!hasSeveral && MONTH_NAME.test(cells.name)) return false;
  const guess = hasSeveral
    ? `Kept \`${cells.name}\` as text: values such as ${quote(example)} seem to be fiscal years.`
    : `Read ${quote(example)} in \`${cells.name}\` as a month, but it could be a fiscal year.`;
  warnings.push(`${guess} In \`types\`, set it to "date" or "text".`);
  return Boolean(hasSeveral);
}

/** Whether the numbers of values such as `Jan-24` are years. Years vary less than days do. */
async function endInYears({ cells, reading }: RawColumn): Promise<boolean> {
  const [months, numbers] = [new Set<string>(), new Set<number>()];
  let example = "";
  await forEachValue(cells, reading.pacer, (text) => {
    if (Number.isNaN(parseShortMonth(text))) return;
    months.add(text.replace(/\d/g, ""));
    numbers.add(Number(text.replace(/\D/g, "")));
    example ||= text;
  });
  const cannotBeDays = /['’]/.test(example) || [...numbers].some((day) => day < 1 || day > 31);
  const isRun = Math.max(...numbers) - Math.min(...numbers) < numbers.size;
  const varyAsYears = isRun && (months.size >= numbers.size || months.size === 12);
  if (cannotBeDays || (varyAsYears && MONTH_NAME.test(cells.name))) return true;
  // `24-Jan` is how a spreadsheet shows a day.
  const areYears = varyAsYears && months.size > 1 && !/^\d/.test(example);
  reading.warnings.push(
    (areYears
      ? `Read ${quote(example)} in \`${cells.name}\` as a month and a year, but it could be a day.`
      : `Kept \`${cells.name}\` as text: the number in ${quote(example)} could be a day or a year.`) +
      ' In `types`, set it to "date" for months, or "text".',
  );
  return areYears;
}

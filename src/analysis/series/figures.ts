// A measure's figures and changes, in words.
import { columnsIn, type Expression, partsOf } from "../../data/expression/expression.js";
import { type Formatter, measureExtent } from "../../data/format/formatter.js";
import { strings } from "../../data/strings/chart.js";
import { fill } from "../../data/strings/common.js";
import { withoutNoise } from "../../data/table/aggregate.js";
import { COUNT, type NamedMeasure } from "../../query/dataset.js";

export interface Change {
  gap: number;
  /** Signed, and in points for a percentage. */
  amount: string;
  exact: string;
  /** Missing for a percentage, and over a base of zero or less. */
  percent?: string;
  /** Missing if nothing changed, or if neither way is good. */
  verdict?: "good" | "bad";
}

export const nameOf = ({ name }: { name: string }): string =>
  name === COUNT.name ? strings.countOfRows : name;

export const verdictOf = ({ verdict }: Change): string | undefined =>
  verdict && (verdict === "good" ? strings.isBetter : strings.isWorse);

/** In full, as in "+1,204 (+3.1%), better". */
export function describeChange(change: Change): string {
  const { exact, percent } = change;
  return [percent ? `${exact} (${percent})` : exact, verdictOf(change)].filter(Boolean).join(", ");
}

/** Text whose first letter is Hebrew or Arabic runs from the right, also if it starts with a number. */
export const directed = (text: string): string =>
  /^\P{L}*[\u05d0-\u08ff]/u.test(text) ? `\u2067${text}\u2069` : text;

/** Below this, a figure is as short in full as it is in compact form. */
const COMPACT_FROM = 10_000;

const digits = (count: number) => ({ minimumFractionDigits: count, maximumFractionDigits: count });

export class Figures {
  /** The measure's format, without what it says about digits. */
  readonly #unit: Intl.NumberFormatOptions;
  readonly #hasDigits: boolean;

  constructor(
    private readonly measure: NamedMeasure,
    readonly formatter: Formatter,
  ) {
    const options = Object.entries(measure.format ?? {});
    this.#unit = Object.fromEntries(options.filter(([key]) => !/Digits$|^notation$/.test(key)));
    this.#hasDigits = options.some(([key]) => key.endsWith("Digits"));
  }

  get isPercent(): boolean {
    return this.#unit.style === "percent";
  }

  exact(value: number, more?: Intl.NumberFormatOptions): string {
    const { format } = this.measure;
    if (this.#hasDigits && format?.notation !== "compact") {
      return this.formatter.number(value, { ...format, ...more });
    }
    const isTiny = value !== 0 && Math.abs(value) < (this.isPercent ? 0.001 : 1);
    let precision: Intl.NumberFormatOptions = { maximumFractionDigits: 2 };
    if (isTiny && (!this.#unit.currency || Math.abs(value) < 0.01))
      precision = { maximumSignificantDigits: 3 };
    else if (this.#unit.currency) precision = Number.isInteger(value) ? digits(0) : {};
    return this.formatter.number(value, { ...this.#unit, ...precision, ...more });
  }

  /** @param among The figures beside it, whose notation and decimals it shares. */
  short(among: readonly number[], more?: Intl.NumberFormatOptions): (value: number) => string {
    const { format } = this.measure;
    const { largest, decimals } = measureExtent(among.length, (at) => among[at]);
    const isCompact = largest >= (format?.notation === "compact" ? 1000 : COMPACT_FROM);
    const shown = this.isPercent ? 100 * largest : largest;
    const useful = shown >= 100 ? 0 : shown >= 10 && !this.#unit.currency ? 1 : 2;
    const places = this.isPercent
      ? 1
      : decimals && Math.min(this.#unit.currency ? 2 : decimals, useful);
    return (value) => {
      let options: Intl.NumberFormatOptions = digits(places);
      if (isCompact && !this.isPercent) {
        const minimumSignificantDigits = Math.abs(value) < 1000 ? 1 : 3;
        options = { notation: "compact", minimumSignificantDigits, maximumSignificantDigits: 3 };
      } else if (this.#hasDigits) options = format!;
      // A small figure keeps a digit or two, so that it is not mistaken for zero.
      else if (value && Math.abs(this.isPercent ? 100 * value : value) < 1 / 10 ** places)
        options = { maximumSignificantDigits: 2 };
      return this.formatter.number(value, { ...this.#unit, ...options, ...more });
    };
  }

  /** Round numbers on an axis. */
  ticks(values: readonly number[]): string[] {
    const isLarge = !this.isPercent && values.some((value) => Math.abs(value) >= COMPACT_FROM);
    const notation = isLarge ? "compact" : "standard";
    const options = { ...this.#unit, notation, maximumSignificantDigits: 12 } as const;
    return values.map((value) => this.formatter.number(value, options));
  }

  /** The change between two sides. Undefined unless both have a figure. */
  change(value: number, expected = NaN): Change | undefined {
    const gap = withoutNoise(value - expected, Math.abs(value) + Math.abs(expected));
    if (!Number.isFinite(gap)) return undefined;
    const signed = { signDisplay: "exceptZero" } as const;
    const isGood = gap > 0 === (this.measure.better !== "lower");
    const verdict =
      gap === 0 || this.measure.better === "neither" ? undefined : isGood ? "good" : "bad";
    const hundredths = (share: number, places: number, more?: Intl.NumberFormatOptions) => {
      const isTiny = share !== 0 && Math.abs(share) < 0.0005;
      const precision = isTiny ? { maximumSignificantDigits: 1 } : digits(places);
      return this.formatter.number(more ? share : 100 * share, {
        ...signed,
        ...precision,
        ...more,
      });
    };
    if (this.isPercent) {
      const [amount, exact] = [1, 2].map((places) =>
        fill(strings.points, { value: hundredths(gap, places) }),
      );
      return { gap, amount, exact, verdict };
    }
    const share = gap / expected;
    // "−100%" would say that nothing is left.
    const places = gap === 0 || share >= 0.9995 || share <= -1 ? 0 : share < -0.9995 ? 3 : 1;
    return {
      gap,
      amount: this.short([gap], signed)(gap),
      exact: this.exact(gap, signed),
      percent: expected > 0 ? hundredths(share, places, { style: "percent" }) : undefined,
      verdict,
    };
  }
}

/** What a measure divides by, once its rows are added up. The innermost is first. */
export function divisorsIn(value: Expression): Expression[] {
  if (value.kind !== "call") return [];
  const own = value.name === "/" && value.args[1].kind !== "literal" ? [value.args[1]] : [];
  return [...value.args.flatMap(divisorsIn), ...own];
}

/** @param divisor The one that is 0, if that is the cause. */
export function describeBlank(measure: NamedMeasure, where: string, divisor?: Expression): string {
  if (!divisor) return fill(strings.hasNoValues, { measure: nameOf(measure), where });
  const [, inner] = partsOf(divisor);
  const names = columnsIn(divisor).join(", ");
  const isSimple = divisor.kind === "aggregate" && inner?.kind === "column";
  const text = isSimple ? `${divisor.name.replace("total", "sum")}(${names})` : names || COUNT.name;
  return fill(strings.dividesByZero, { measure: nameOf(measure), where, divisor: `\`${text}\`` });
}

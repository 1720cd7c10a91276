// A bridge in words.
import { fieldTitle } from "../../data/expression/title.js";
import type { Formatter } from "../../data/format/formatter.js";
import { strings } from "../../data/strings/bridge.js";
import { fill } from "../../data/strings/common.js";
import { weekdayLists } from "../../data/table/periods.js";
import { isBlank } from "../../data/table/values.js";
import type { NamedMeasure } from "../../query/dataset.js";
import type { Bridge, BridgeStep, BridgeTerm, Sides } from "./types.js";

export interface Wording {
  format: Formatter;
  measure: Pick<NamedMeasure, "name" | "format">;
  /** What the actual side and the expected one are called, such as "2020" and "Budget". */
  sides: readonly [string, string];
}

// Lists that tell `Formatter.label` what kind of column a value is from.
const AMONG = { month: ["2000-06"], weekday: [1] };
weekdayLists.add(AMONG.weekday);

export const labelOf = (terms: readonly BridgeTerm[], format: Formatter): string =>
  terms.map((term) => describeTerm(term, format)).join(" › ");

const listOf = (steps: readonly BridgeTerm[][], format: Formatter): string =>
  new Intl.ListFormat(format.locale).format(steps.map((terms) => labelOf(terms, format)));

/** The name of a step's rows, which says what they leave out. */
export function fullLabelOf(
  { terms, without }: { terms: BridgeTerm[]; without: BridgeTerm[][] },
  format: Formatter,
): string {
  const label = labelOf(terms, format);
  return without.length > 0
    ? fill(strings.labelWithout, { label, steps: listOf(without, format) })
    : label;
}

function describeTerm(term: BridgeTerm, format: Formatter): string {
  const { value, unit, from, to, below } = term;
  const column = fieldTitle(term.column.replace(/^(hour|weekday)\([^()]*\)$/i, "$1"));
  const write = (one: unknown) => format.label(one, unit && AMONG[unit]);
  if (value !== undefined) {
    // A word names itself, but a number, a blank or a "Yes" says nothing without its column.
    const isWord =
      typeof value === "string" &&
      !term.isAmbiguous &&
      !/^(y|n|yes|no|true|false|none|other|unknown|[\d.]+)$/i.test(value);
    if (!isBlank(value) && (isWord || unit || value instanceof Date)) return write(value);
    return fill(strings.termValue, {
      column,
      value: isBlank(value) ? strings.blank : write(value),
    });
  }
  if (unit) return fill(strings.weekdayRange, { from: write(from ?? 1), to: write(to ?? 7) });
  const ends = { column, from: write(from), to: write(to), below: write(below) };
  if (from === undefined)
    return fill(to === undefined ? strings.termUnder : strings.termAtMost, ends);
  if (to !== undefined) return fill(strings.termRange, ends);
  return fill(below === undefined ? strings.termAtLeast : strings.termBelow, ends);
}

const signed = (gap: number, { format, measure }: Omit<Wording, "sides">): string =>
  (gap > 0 ? "+" : "") + format.rounded(gap, measure.format, true);

/** The change as a part of the expected figure, if both are on one side of zero. */
function describeGrowth({ actual, expected }: Sides, format: Formatter): string | undefined {
  if (!(expected > 0 && actual >= 0)) return undefined;
  return (actual > expected ? "+" : "") + format.percent(actual / expected - 1);
}

/** A step's name, and what to say beside its gap. */
export function describeStep(
  bridge: Bridge,
  step: BridgeStep,
  wording: Wording,
): { label: string; sentence: string } {
  const { format } = wording;
  const { oneOffs, without } = step;
  const sentences = describeMove(bridge, step, wording);
  if (oneOffs) {
    const count = format.number(oneOffs.count);
    sentences.push(fill(oneOffs.count === 1 ? strings.oneOff : strings.oneOffs, { count }));
  }
  if (without.length > 0) {
    const steps = listOf(
      without.map((at) => bridge.steps[at].terms),
      format,
    );
    sentences.push(fill(strings.stepWithout, { steps }));
  }
  return { label: labelOf(step.terms, format), sentence: sentences.join(" ") };
}

function describeMove(bridge: Bridge, step: BridgeStep, { format, measure, sides }: Wording) {
  const figure = (value: number) => format.rounded(value, measure.format);
  const { rows, share, namedFor } = step;
  const side = rows.expected === 0 ? sides[0] : rows.actual === 0 ? sides[1] : undefined;
  const [actualSide, expectedSide] = sides;
  const change = bridge.kind === "sum" ? describeGrowth(step, format) : undefined;
  const figures = fill(change ? strings.stepFiguresChange : strings.stepFigures, {
    actual: figure(step.actual),
    expected: figure(step.expected),
    actualSide,
    expectedSide,
    change: change ?? "",
  });
  if (!share) return [side === undefined ? figures : fill(strings.stepOnlyIn, { side })];

  const all = bridge.weight ?? strings.weightRows;
  const isOfRest = !step.standsOut && bridge.steps.some(({ standsOut }) => standsOut);
  const now = share.actual ? "actual" : "expected";
  const [from, to] = describeShares(share, format);
  const words = {
    from,
    to,
    share: now === "actual" ? to : from,
    side: side ?? "",
    weight: isOfRest ? fill(strings.weightLeft, { weight: all }) : all,
    figure: figure(step[now]),
    elsewhere: figure(bridge.elsewhere[now]),
  };
  if (side !== undefined) return [fill(strings.stepOnlyInShare, words)];
  const direction = share.actual > share.expected ? strings.stepGrew : strings.stepShrank;
  const mix = fill(step.standsOut ? direction : strings.stepShare, words);
  if (namedFor === "rate") return [figures];
  const [part, gap] = [step.mix!, bridge.gap].map((one) => signed(one, { format, measure }));
  const isPart = step.standsOut && step.mix! / bridge.gap > 0 && step.mix! / bridge.gap <= 1;
  const explained = isPart ? [fill(strings.stepMix, { mix: part, gap })] : [];
  return [...(namedFor === "both" ? [figures] : []), mix, ...explained];
}

/** The expected share and the actual one, with enough decimals to tell them apart. */
function describeShares({ actual, expected }: Sides, format: Formatter): string[] {
  const gap = Math.abs(actual - expected);
  const digits = gap >= 0.02 || gap === 0 ? 0 : Math.min(3, Math.ceil(-Math.log10(50 * gap)));
  const options = {
    style: "percent",
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  } as const;
  return [expected, actual].map((share) => format.number(share, options));
}

/** The remark beside the bridge. Empty if the steps say it all. */
export function describeBridge(bridge: Bridge, wording: Wording): string {
  const { steps, elsewhere, hasGeneralMove } = bridge;
  const [actualSide, expectedSide] = wording.sides;
  if (steps.length === 0 && bridge.gap === 0) {
    return fill(strings.nothingChanged, { actualSide, expectedSide });
  }
  if (bridge.groups.length === 0) return strings.nothingToSplit;
  if (!bridge.addsUp) return fill(strings.notAdditive, { measure: wording.measure.name });
  const hasCauses = steps.some(({ standsOut }) => standsOut);
  if (!hasGeneralMove) return hasCauses ? "" : strings.nothingStandsOut;
  const gap = elsewhere.actual - elsewhere.expected;
  const growth = bridge.kind === "sum" ? describeGrowth(elsewhere, wording.format) : undefined;
  const change = growth ?? signed(gap, wording);
  if (hasCauses) return fill(strings.generalMoveElsewhere, { change, expectedSide });
  return `${fill(strings.generalMove, { change, expectedSide })} ${strings.nothingDiffers}`;
}

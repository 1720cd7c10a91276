// The labels under a line or columns, as many as have room.
import { type TimeInterval, utcDay, utcHour, utcMonday, utcMonth, utcYear } from "d3-time";
import type { Chart } from "../../../analysis/series/chart.js";
import { formatTicks } from "../../../data/format/ticks.js";
import { DAY } from "../../../data/table/values.js";
import { type Canvas, fit, fitAll } from "../../shared/layout/scene.js";

export interface Tick {
  /** In groups from the left edge, so the middle of the first is 0.5. */
  place: number;
  lines: string[];
}

const SPACE = 12;

/** Names of categories are centred under their columns, and so can stand closer. */
const NAME_SPACE = 6;

/**
 * The ticks of a chart's horizontal axis. Of two that collide, the earlier in the list should be kept.
 * @param step The width of a group.
 */
export function ticksOf(chart: Chart, step: number, canvas: Canvas): Tick[] {
  const widthOf = ({ lines }: Tick) => Math.max(...lines.map((line) => canvas.font.widthOf(line)));
  const hasRoom = (ticks: Tick[]) =>
    ticks.every((tick, at) => {
      const before = ticks[at - 1];
      return (
        !before ||
        (tick.place - before.place) * step >= (widthOf(tick) + widthOf(before)) / 2 + SPACE
      );
    });
  if (chart.kind === "category") return categoryTicks(chart, step, canvas);
  const ends = chart.kind === "number" ? openEnds(chart, canvas) : [];
  let last: Tick[] = [];
  for (last of (chart.kind === "date" ? dateTicks : binTicks)(chart, step, canvas)) {
    if (hasRoom(last)) return [...ends, ...last];
  }
  return [...ends, ...last.slice(0, 1)];
}

/** Labels for the open-ended bins that take the outliers, which are always shown. */
function openEnds({ groups }: Chart, { figures }: Canvas): Tick[] {
  const [first, last] = [groups[0], groups.at(-1)!];
  const [below, above] = formatTicks([first.end!, last.start!], figures.formatter);
  return [
    ...(first.start === -Infinity ? [{ place: 0.5, lines: [`<${below}`] }] : []),
    ...(last.end === Infinity ? [{ place: groups.length - 0.5, lines: [`${above}+`] }] : []),
  ];
}

const STRIDES = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000];

function categoryTicks({ groups }: Chart, step: number, { font }: Canvas): Tick[] {
  const stride = Math.ceil((2.2 * font.size + NAME_SPACE) / step);
  const room = stride * step - NAME_SPACE;
  const shown = [...groups.keys()].filter((at) => at % stride === 0);
  const wrapped = shown.map((at) => {
    const words = groups[at].label().slice(0, 400).split(" ");
    let count = 1;
    while (count < words.length && font.widthOf(words.slice(0, count + 1).join(" ")) <= room)
      count++;
    return [words.slice(0, count).join(" "), words.slice(count).join(" ")];
  });
  const [firsts, rests] = [0, 1].map((line) => wrapped.map((both) => both[line]));
  const lines = [firsts.map((text) => fit(text, room, font)), fitAll(rests, room, font)];
  return shown.map((at, index) => ({
    place: at + 0.5,
    lines: [lines[0][index], lines[1][index]].filter(Boolean),
  }));
}

function* binTicks(
  { groups, binWidth, isDiscrete }: Chart,
  _: number,
  { figures }: Canvas,
): Generator<Tick[]> {
  const edges = [
    ...groups.map(({ start }) => start!),
    ...(isDiscrete ? [] : [groups.at(-1)!.end!]),
  ];
  // Strides that make round numbers of a width of 1, 2 or 5.
  const lead = Number(binWidth!.toExponential()[0]);
  for (const stride of lead === 5
    ? [1, 2, 4, 10, 20, 40]
    : lead === 2
      ? [1, 2, 5, 10, 25, 50]
      : STRIDES) {
    const shown = [...edges.keys()].filter(
      (at) => Math.round(edges[at] / binWidth!) % stride === 0,
    );
    if (shown.length === 0) return;
    const texts = formatTicks(
      shown.map((at) => edges[at]),
      figures.formatter,
    );
    yield shown.map((at, index) => ({
      place: at + (isDiscrete ? 0.5 : 0),
      lines: [texts[index]],
    }));
  }
}

function* dateTicks(
  chart: Chart,
  step: number,
  { figures: { formatter }, font }: Canvas,
): Generator<Tick[]> {
  const { groups, grain, fiscalStart = 1 } = chart;
  const write = (date: Date, options: Intl.DateTimeFormatOptions) => formatter.date(date, options);
  const [year, month, day] = [
    { year: "numeric" },
    { month: "short" },
    { month: "short", day: "numeric" },
  ] as const;
  const maxTicks = (groups.length * step) / (2.5 * font.size);

  if (grain === "year" || (grain === "quarter" && groups.length <= 8) || groups.length === 1) {
    for (const stride of STRIDES) {
      const numberOf = (at: number) =>
        grain === "year" && groups.length > 8 ? new Date(groups[at].start!).getUTCFullYear() : at;
      const shown = [...groups.keys()].filter((at) => numberOf(at) % stride === 0);
      const name = (at: number) =>
        grain === "year" && fiscalStart === 1
          ? write(new Date(groups[at].start!), year)
          : groups[at].label();
      if (shown.length <= Math.max(1, maxTicks))
        yield shown.map((at) => ({ place: at + 0.5, lines: [name(at)] }));
    }
    return;
  }

  type TickInterval = [
    TimeInterval | null,
    days: number,
    Intl.DateTimeFormatOptions,
    Intl.DateTimeFormatOptions?,
  ];
  const mondays = (count: number) =>
    utcMonday.filter((date) => Math.floor(+date / (7 * DAY)) % count === 0);
  const choices: TickInterval[] = [
    ...[1, 3, 6, 12].map((count): TickInterval => [
      utcHour.every(count),
      count / 24,
      { hour: "numeric" },
      day,
    ]),
    [utcDay, 1, day, year],
    [utcDay.filter((date) => (+date / DAY) % 2 === 0), 2, day, year],
    ...[1, 2].map((count): TickInterval => [mondays(count), 7 * count, day, year]),
    ...[1, 2, 3, 6].map((count): TickInterval => [utcMonth.every(count), 30 * count, month, year]),
    ...STRIDES.map((count): TickInterval => [utcYear.every(count), 365 * count, year]),
  ];
  const [start, end] = [groups[0].start!, groups.at(-1)!.end!];
  const finest = { hour: 0, day: 1, week: 7, month: 30, quarter: 90 }[grain!];
  for (const [interval, days, options, context] of choices) {
    if (days < finest || (end - start) / DAY / days > maxTicks) continue;
    const dates = interval!.range(new Date(start), new Date(end));
    if (dates.length === 0) continue;
    yield dates.map((date, index) => {
      const at = groups.findIndex((group) => group.end! > +date);
      // A month starts within a week, and is put as far past that week's point as it is into it.
      const within = grain === "week" ? (+date - groups[at].start!) / (7 * DAY) : 0;
      const isNew =
        context && (index === 0 || write(date, context) !== write(dates[index - 1], context));
      return {
        place: Math.min(at + 0.5 + within, groups.length),
        lines: [write(date, options), ...(isNew ? [write(date, context)] : [])],
      };
    });
  }
}

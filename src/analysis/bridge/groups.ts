// Chooses the columns that a bridge searches, and classifies them from a sample of the rows.
import { columnsIn, keyOf, partsOf } from "../../data/expression/expression.js";
import type { Steps } from "../../data/steps.js";
import { sampleRows } from "../../data/table/order.js";
import {
  categoryNames,
  distinctCount,
  isIdName,
  isPeriodName,
  measureNames,
} from "../../data/table/roles.js";
import { Table } from "../../data/table/table.js";
import { toRecord } from "../../data/url/search.js";
import { type Dataset, fieldOf } from "../../query/dataset.js";
import { type Field, type Measure, subjectsOf } from "../../query/model/query.js";
import { byUnits, MAX_GROUPS } from "../segments/cells.js";

export interface BridgeGroup extends Field {
  /** Whether the values are ordered numbers, so that a step may take a range of them. */
  isOrdered: boolean;
  /** Whether the column holds amounts, such as a price, and not labels, such as an hour. */
  isAmount: boolean;
  /** Whether the column may follow the calendar, as a month does. */
  isTime: boolean;
  /** The numbers of the sample, in order. */
  numbers: Float64Array;
  /** How many different values the sample has. */
  distinct: number;
}

/** Enough rows to see the values of a category repeat, and few enough to read at once. */
const SAMPLE_SIZE = 4000;

/** Three years of months. By default, a column with more dates than this is not searched. */
const MAX_DATES = 36;

/** The search covers every pair of columns, so its work grows with the square of this. */
const MAX_GUESSED = 12;

/** @param wanted Default: the categories and then the amounts, but none that the sides read. */
export function* chooseGroups(
  dataset: Dataset,
  sides: readonly Measure[],
  wanted?: readonly string[],
  sideColumns: readonly string[] = [],
): Steps<BridgeGroup[]> {
  const { schema } = dataset;
  const listed = [...new Set(wanted?.map((name) => schema.resolve(name)) ?? dataset.names)];
  if (wanted && listed.length > MAX_GROUPS) {
    throw new RangeError(
      `A bridge can search at most ${MAX_GROUPS} columns, and this has ${listed.length}. ` +
        "List fewer in `groups`.",
    );
  }
  const subjects = [
    ...sideColumns.flatMap((name) => (schema.find(name) ? fieldOf(dataset, name).value : [])),
    ...subjectsThatDiffer(sides),
  ];
  const inputs = sides.flatMap(({ value }) => partsOf(value)).map(keyOf);
  const isTaken = ({ value }: Field) =>
    subjects.some((subject) => keyOf(subject) === keyOf(value)) ||
    (!wanted && inputs.includes(keyOf(value)));
  const fields = listed.map((name) => fieldOf(dataset, name)).filter((one) => !isTaken(one));

  const sample = yield* sampleOf(schema, fields);
  const amounts = measureNames(sample).filter((name) => sample.column(name).type === "number");
  const sideNames = subjects.flatMap(columnsIn);
  let groups = fields.map(({ name, value }): BridgeGroup => {
    const column = sample.column(name);
    const isOrdered = column.type === "number" && !isIdName(name);
    const isPartOfDate = value.kind === "call" && /^(hour|weekday)$/.test(value.name);
    const readsSide = columnsIn(value).some((one) => sideNames.includes(one));
    return {
      name,
      value,
      isOrdered,
      isAmount: amounts.includes(name) && !isPartOfDate,
      isTime: column.type === "date" || isPeriodName(name) || readsSide,
      numbers: column.numbers.filter((number) => isOrdered && !Number.isNaN(number)).sort(),
      distinct: distinctCount(column),
    };
  });
  if (!wanted) {
    const categories = categoryNames(sample);
    const measured = sides.flatMap(({ value }) => columnsIn(value));
    const isUseful = ({ name, value, isAmount, distinct }: BridgeGroup) => {
      if (sample.column(name).type === "date" && distinct > MAX_DATES) return false;
      if (isAmount) return !columnsIn(value).some((one) => measured.includes(one));
      return categories.includes(name);
    };
    groups = groups.filter(isUseful).sort(byUsefulness).slice(0, MAX_GUESSED);
  }
  return groups.sort((a, b) => listed.indexOf(a.name) - listed.indexOf(b.name));
}

/** Categories before amounts, and those with few values first. */
export const byUsefulness = (a: BridgeGroup, b: BridgeGroup): number =>
  Number(a.isAmount) - Number(b.isAmount) || a.distinct - b.distinct || byUnits(a.name, b.name);

/** The expressions that the sides filter on, other than in filters that both sides have. */
function subjectsThatDiffer(sides: readonly Measure[]) {
  const keys = sides.map(({ where = [] }) => where.map(keyOf));
  return sides
    .flatMap(({ where = [] }) => where)
    .filter((one) => !keys.every((side) => side.includes(keyOf(one))))
    .flatMap((one) => ("search" in one ? [] : subjectsOf(one)));
}

function* sampleOf(schema: Table, fields: readonly Field[]): Steps<Table> {
  const rows = [...sampleRows(schema.length, SAMPLE_SIZE)];
  const columns = new Map();
  for (const { name, value } of fields) {
    const column = schema.column(name);
    // A column that is worked out would otherwise be filled in one go by the first read.
    if (value.kind !== "column") yield* column.build("dictionary");
    const cells = rows.map((row) => toRecord([["cell", column.get(row)]]));
    columns.set(name, Table.fromParsed(cells).column("cell"));
    yield;
  }
  return Table.fromColumns(columns, rows.length);
}

import { call } from "../../../data/expression/expression.js";
import type { Steps } from "../../../data/steps.js";
import { type Column, indexColumn, SubsetColumn } from "../../../data/table/column.js";
import { sequence } from "../../../data/table/order.js";
import { Table } from "../../../data/table/table.js";
import { toText } from "../../../data/table/values.js";
import { ask, COUNT, type Dataset, fieldOf } from "../../../query/dataset.js";
import {
  blankPlaces,
  hasPosition,
  type Places,
  type Survey,
  surveyMarkers,
} from "./geometry/places.js";
import { ADDED_KEY, countBy, type Join, withKey } from "./join.js";

export interface MarkerGroups extends Join {
  survey: Survey;
}

/**
 * One marker for each value of a key column, or with no key for each position.
 * @param positions The real names of the columns of latitudes and longitudes.
 */
export function* groupMarkers(
  dataset: Dataset,
  key: string | undefined,
  positions: readonly string[],
  signal?: AbortSignal,
): Steps<MarkerGroups> {
  const coordinates = positions.map((name) => fieldOf(dataset, name).value);
  let values = coordinates;
  if (key !== undefined) {
    const of = fieldOf(dataset, key).value;
    const where = [{ of, operator: "!" as const, values: [] }];
    const { table } = yield* ask(dataset, { where, by: [], measures: [COUNT] }, signal);
    // A row with a blank key is a marker of its own. On a server, only its position sets it apart.
    let apart = table.column(COUNT.name).numbers[0] > 0 ? coordinates : [];
    if (apart.length > 0 && !dataset.isRemote) {
      dataset = yield* withKey(dataset, (rows) => indexColumn(rows.length));
      apart = [ADDED_KEY];
    }
    values = [of, ...apart.map((value) => call("if", call("isblank", of), value))];
  }
  const { by, table, keys, sizes } = yield* countBy(dataset, [...values, ...coordinates], signal);

  const markers = new Map<string, number>();
  const firstRows: number[] = [];
  const idAt = (columns: readonly Column[], row: number) =>
    values.map((_, at) => toText(columns[at].get(row))).join("\0");
  const assign = (columns: readonly Column[]) =>
    sequence(columns[0].length).map((row) => markers.get(idAt(columns, row)) ?? markers.size);
  for (let row = 0; row < table.length; row++) {
    const id = idAt(keys, row);
    if (!markers.has(id)) markers.set(id, firstRows.push(row) - 1);
  }
  const [ids, count, indexes] = [assign(keys), markers.size, Int32Array.from(firstRows)];
  const identity = key === undefined ? positions : [key];
  const own = new Map(identity.map((name, at) => [name, new SubsetColumn(keys[at], indexes)]));
  const survey = surveyMarkers(table, by.at(-2)!.name, by.at(-1)!.name);
  return {
    ...{ count, identity, assign, by: by.slice(0, -2), groups: sequence(count) },
    source: dataset,
    properties: Table.fromColumns(own, count),
    unsummed: [...identity, ...positions, "id"],
    survey: { ...survey, place: (centre) => meanPlaces(survey.place(centre), ids, sizes, count) },
  };
}

/** Puts each marker at the mean position of those of its rows that have one. */
function meanPlaces(spots: Places, ids: Int32Array, sizes: Float64Array, count: number): Places {
  const places = blankPlaces(count);
  const { anchors, boxes } = places;
  const totals = new Float64Array(count);
  ids.forEach((marker, spot) => {
    if (!hasPosition(spots, spot)) return;
    const share = sizes[spot] / (totals[marker] += sizes[spot]);
    for (const axis of [0, 1]) {
      const [anchor, box] = [marker * 2 + axis, marker * 4 + axis];
      const mean = anchors[anchor] || 0;
      const moved = mean + (spots.anchors[spot * 2 + axis] - mean) * share;
      anchors[anchor] = boxes[box] = boxes[box + 2] = moved;
    }
  });
  return places;
}

import { matchName } from "../../data/table/names.js";
import { type Row, toText } from "../../data/table/values.js";
import { BLANK_KEY } from "../../data/url/keys.js";
import { type SearchList, toRecord } from "../../data/url/search.js";

// The query language has no value for a blank: `city=` means "has a city", `city!=` "has none", and
// `_blank=city` adds the blanks to `city=Oslo`. These functions let an element treat a blank as "".

/** A column as the URL spells it. Like a filter, `City` finds `city`. */
function spelling(params: SearchList, column: string): string {
  return (
    matchName(
      column,
      Object.keys(params).map((key) => key.replace(/!$/, "")),
    ) ?? column
  );
}

/** The values that the URL picks for a column. `[""]` stands for its blanks. */
export function pickedValues(params: SearchList, name: string): string[] {
  const column = spelling(params, name);
  if (params[`${column}!`]?.every((value) => value === "")) return [""];
  const named = [...new Set(params[column])].filter((value) => value !== "");
  return matchName(column, params[BLANK_KEY] ?? []) === undefined ? named : [...named, ""];
}

/** The changes that make the URL pick these values for a column. */
export function pickValues(params: SearchList, name: string, values: readonly string[]) {
  const column = spelling(params, name);
  const named = values.filter((value) => value !== "");
  const changes = toRecord<readonly string[]>([[column, named]]);
  if (values.length > 0 && named.length === 0) changes[`${column}!`] = [""];
  else if (params[`${column}!`]?.every((value) => value === "")) changes[`${column}!`] = [];

  const others = (params[BLANK_KEY] ?? []).filter((other) => !matchName(other, [column]));
  if (named.length > 0 && values.includes("")) changes[BLANK_KEY] = [...others, column];
  else if (params[BLANK_KEY] && column !== BLANK_KEY) changes[BLANK_KEY] = others;
  return changes;
}

/** Whether the URL picks just this value in each column of `where`. */
export function picksOnly(params: SearchList, where: Row): boolean {
  return Object.entries(where).every(([column, value]) => {
    const picked = pickedValues(params, column);
    return picked.length === 1 && picked[0] === toText(value);
  });
}

/** The changes that pick just the values in `where`, or that undo that if it is so already. */
export function togglePicks(params: SearchList, where: Row): SearchList {
  const isOn = picksOnly(params, where);
  const changes = toRecord<readonly string[]>([]);
  for (const [column, value] of Object.entries(where)) {
    const now = toRecord([...Object.entries(params), ...Object.entries(changes)]);
    Object.assign(changes, pickValues(now, column, isOn ? [] : [toText(value)]));
  }
  return changes;
}

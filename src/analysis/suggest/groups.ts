// Which columns to break a measure down by.
import { isIdName, isPeriodName } from "../../data/table/roles.js";
import { isCode, isMeasurable } from "./aggregation.js";
import { bestFirst, determines, type Profile } from "./profile.js";
import { says } from "./vocabulary.js";

const MAX_GROUPS = 6;

/** Longer values are remarks or addresses. */
const MAX_LABEL_LENGTH = 60;

function isLabel({ type, shares }: Profile): boolean {
  const values = [...shares.keys()];
  const length = values.reduce((sum, value) => sum + value.length, 0) / values.length;
  return type === "text" && length <= MAX_LABEL_LENGTH && !values[0].includes("://");
}

/**
 * How well a category breaks a measure down: 0 to 2 for a readable cardinality, plus 1 for a name such as "region",
 * less 3 for an id, 2 if it is not text, and 8 × (the share of its largest value − 0.6) if that is positive.
 */
function scoreOf({ name, type, shares, filled }: Profile): number {
  const { size } = shares;
  const readable = size === 2 ? 1.5 : size <= 15 ? 2 : size <= 60 ? 1.5 : size <= 500 ? 0.5 : 0;
  const largest = Math.max(...shares.values(), 1 - filled);
  const penalty =
    3 * Number(isIdName(name)) + 2 * Number(type !== "text") + 8 * Math.max(0, largest - 0.6);
  return readable + Number(says(name, "dimension")) - penalty;
}

/** The best columns to group by. A column that only restates `time`, such as its month, is left out. */
export function rankGroups(profiles: readonly Profile[], time?: Profile | true): Profile[] {
  const restatesTime = (profile: Profile) =>
    !!time &&
    (/^(year|quarter|month|week|day|period|fy)\b/i.test(profile.name) ||
      (isPeriodName(profile.name) &&
        time !== true &&
        determines(time, profile) &&
        time.repeats > 2));
  const usable = profiles.filter((profile) => {
    const { name, type, shares, repeats } = profile;
    const isFewNumbers =
      type === "number" &&
      shares.size <= 60 &&
      ((isCode(profile) && shares.size <= 20) || isPeriodName(name) || isIdName(name));
    const isCategory = isLabel(profile) || type === "boolean" || isFewNumbers;
    return (
      isCategory &&
      !/^\d{4}$/.test(name) &&
      shares.size > 1 &&
      repeats >= 2 &&
      !restatesTime(profile)
    );
  });
  const chosen: Profile[] = [];
  for (const profile of bestFirst(usable, scoreOf)) {
    const isTwin = chosen.some((other) => determines(other, profile) && determines(profile, other));
    const isWorthIt = scoreOf(profile) >= 0 || chosen.length === 0;
    if (!isTwin && isWorthIt && chosen.length < MAX_GROUPS) chosen.push(profile);
  }
  if (chosen.length > 0) return chosen;
  // A table with a row for each country is still read by country.
  const isName = (one: Profile) => isLabel(one) && !isIdName(one.name) && one.shares.size > 1;
  const name = profiles.find((one) => isName(one) && !restatesTime(one));
  return name && profiles.some(isMeasurable) ? [name] : [];
}

/** Whether each value of a group has at most one row for a time, as a table of readings does. */
export function isPanel(time: Profile, { cells, repeats }: Profile): boolean {
  const pairs = new Set(cells.map((cell, row) => `${time.cells[row]} ${cell}`));
  return time.repeats >= 2 && repeats >= 4 && pairs.size === cells.length;
}

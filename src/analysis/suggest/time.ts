// Which column says when a row happened.
import { quoteName } from "../../data/expression/quote.js";
import { bestFirst, isWithin, type Profile } from "./profile.js";
import { plainWords, says } from "./vocabulary.js";

export interface TimeChoice {
  time?: string;
  /** The expression that derives `time`, if that is not a stored column. */
  value?: string;
  reason: string;
}

const isNamed = ({ name }: Profile, pattern: RegExp) => pattern.test(plainWords(name).join(" "));

export const isYears = (profile: Profile): boolean =>
  profile.type === "number" &&
  profile.isWhole &&
  isWithin(profile, 1000, 2200) &&
  isNamed(profile, /\b(year|yr|fy|jahr|annee|ano|date|period|season|start|end|founded|built)\b/);

export function chooseTime(profiles: readonly Profile[]): TimeChoice {
  const dates = profiles.filter(
    ({ name, type, filled }) => type === "date" && filled > 0.5 && !says(name, "birth"),
  );
  const [date] = bestFirst(
    dates,
    ({ name, filled, shares }) =>
      Number(says(name, "mainDate")) -
      2 * Number(says(name, "sideDate")) +
      2 * filled +
      Math.min(shares.size, 100) / 200,
  );
  if (date && !(says(date.name, "sideDate") && profiles.some(isYears))) {
    const which =
      dates.length > 1 ? "the date that best says when a row happened" : "the only date";
    return { time: date.name, reason: `\`${date.name}\` is ${which}.` };
  }

  const year = profiles.find((one) => isYears(one) && !says(one.name, "birth"));
  if (!year) return { reason: "No column says when a row happened." };
  const month = profiles.find(
    (one) =>
      one.type === "number" && isWithin(one, 1, 12) && isNamed(one, /^(month|monat|mois|mes)\b/),
  );
  if (!month && !year.isText) return { time: year.name, reason: `\`${year.name}\` holds years.` };
  let time = month ? "Year and month" : "Calendar year";
  while (profiles.some(({ name }) => name.toLowerCase() === time.toLowerCase())) time += "_";
  const years = quoteName(year.name);
  if (!month)
    return { time, value: `${years} * 1`, reason: `\`${year.name}\` holds years as text.` };
  const months = quoteName(month.name);
  return {
    time,
    value: `month(concat(${years}, if(${months} < 10, '-0', '-'), ${months}))`,
    reason: `\`${year.name}\` and \`${month.name}\` together give a month.`,
  };
}

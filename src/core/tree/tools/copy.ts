import { makeInert } from "../../files/base/inert.js";
import type { Formatter } from "../../format/formatter.js";
import { getField, toText } from "../../table/values.js";
import { groupLabel } from "../describe.js";
import type { Figure } from "../figures.js";
import type { Outline } from "../outline.js";
import { LEVEL } from "../symbols.js";

/** The visible rows as tab-separated text: a column for each level, then the figures unrounded. */
export function toSpreadsheetText(
  { tree, visible }: Outline,
  figures: readonly Figure[],
  format: Formatter,
): string {
  const { groups, totalGroup } = tree.plan;
  const cell = (value: unknown) => {
    // A spreadsheet reads decimals in its user's language.
    if (typeof value === "number") {
      const options = { useGrouping: false, maximumSignificantDigits: 15, numberingSystem: "latn" };
      return Number.isFinite(value)
        ? format
            .number(value, options)
            .replace("−", "-")
            .replace(/\p{Cf}/gu, "")
        : "";
    }
    const text = makeInert(toText(value));
    return /[\t\r\n"]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const lines = [...visible].map((index) => {
    const row = tree.rows[index];
    const path = groups.map((group, at) =>
      at < row[LEVEL] ? groupLabel(getField(row, group.name), format, group) : "",
    );
    return [
      ...(index === 0 ? [totalGroup, ...path.slice(1)] : path),
      ...figures.map(({ valueAt }) => valueAt(index)),
    ];
  });
  const header = [
    ...(groups.length > 0 ? groups.map(({ name, title = name }) => title) : [""]),
    ...figures.map(({ title }) => title),
  ];
  return [header, ...lines].map((cells) => cells.map(cell).join("\t")).join("\n");
}

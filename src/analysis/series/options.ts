// Checks what the attributes of a chart or a KPI say.
import { matchName } from "../../data/table/names.js";
import { COUNT, type Dataset, type NamedMeasure } from "../../query/dataset.js";
import { measureOf } from "../../query/names.js";

/** One of some words, in any case. Empty text is none. */
export function oneOf<Word extends string>(
  option: string,
  text: string | undefined,
  words: readonly Word[],
): Word | undefined {
  if (!text) return undefined;
  const found = matchName(String(text), words);
  if (found !== undefined) return found as Word;
  throw new RangeError(
    `\`${option}\` is one of ${words.map((word) => `\`${word}\``).join(", ")}, not \`${text}\`.`,
  );
}

export interface MeasureInputs {
  measure?: string;
  better?: string;
}

/** The text that a dataset must be able to read. A count of rows needs no parser. */
export const measuresIn = ({ measure }: MeasureInputs): string[] =>
  measure && measure !== COUNT.name ? [measure] : [];

export function chooseMeasure(dataset: Dataset, inputs: MeasureInputs): NamedMeasure {
  const [text] = measuresIn(inputs);
  const measure: NamedMeasure = text ? measureOf(dataset, text) : COUNT;
  const better = oneOf("better", inputs.better, ["higher", "lower"]);
  return better ? { ...measure, better } : measure;
}

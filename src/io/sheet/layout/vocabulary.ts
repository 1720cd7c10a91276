// Vocabulary that tells a note above or below a table from a name or a value.
/** The labels of what exports commonly say about themselves, such as "Generated on". */
export const FACT =
  /^(report|title|subject|author|owner|contact|source|period|version|currency|units?|account|company|project|station|filters?|from|to|date|year|rows|made|run|created|generated|exported|printed|prepared|updated|bericht|titel|autor|quelle|zeitraum|konto|erstellt|stand)( (by|on|at|name|date|id|no|number|am|von))?:?$/i;

/** Notes that need no blank row to set them apart. */
export const REMARK =
  /^(\(\d+ rows?\b.*\)$|```$|(sources?|notes?|quelle|fuente|fonte|bron) ?:|(generated|exported|printed) (on|at|by)\b)/i;

/** Signs of a note, which a column's own values may show too. DuckDB runs them as well, so no lookarounds. */
export const NOTE_SIGNS = [
  /:( |$)/,
  / .*\.$/,
  /^([*†‡©]|[([]?\w[)\]] )/,
  /(\S+ ){6}/,
  /\b(made|\w+ed) (by|on|at|from)\b|^(all )?(figures|amounts|values|prices|data) |^(end of|page \d)|confidential|copyright/i,
  /\S (is|are|was|were|shows|includes|excludes)( \S|$)|^(please|see|ask|do not) |internal use|^printed |^footnote/i,
];

/**
 * Whether text shows one of `NOTE_SIGNS`. Only the ends of a long text count, to bound the search.
 */
export const shows = (sign: RegExp, text: string): boolean =>
  sign.test(text.length > 400 ? text.slice(0, 200) + text.slice(-200) : text);

/** Whether some cell of a row is worded as a note. */
export const hasRemark = (texts: readonly string[]): boolean =>
  texts.some((text) => NOTE_SIGNS.some((sign) => shows(sign, text)));

/** Words that commonly name a column or a row of figures. */
const AMOUNT_WORDS =
  /(\b|_)(amount|value|sale|revenue|income|cost|expense|expenditure|spend|profit|asset|liabilitie|equity|balance|budget|price|qty|quantity|unit|count|number|score|hour|total|due|paid|net|gross|betrag|wert|umsatz|kosten|preis|menge|anzahl|montant|valeur|importe|valor)s?(\b|_)/i;

export const namesAmount = (text = ""): boolean => AMOUNT_WORDS.test(text);

// What the words in a column's name say about its values. Plurals count too.
import { wordsOf } from "../../data/table/roles.js";
import { fold } from "../../data/table/text.js";

const LISTS = {
  revenue: `revenue sale turnover gmv gross booking receipt mrr arr billed umsatz erlos venta vente
    ingreso receita omzet`,
  profit: "profit ebitda ebit earning surplus gewinn benefice beneficio ganancia lucro",
  cost: `cost expense spend spending expenditure cogs refund loss disbursement freight kosten cout
    coste costo gasto depense custo`,
  money: `amount amt payment paid fee tax tip fare donation contribution funding budget grant subtotal usd eur gbp
    inr betrag montant importe valor`,
  quantity: "quantity qty unit sold menge quantite cantidad quantidade",
  /** Things that are counted, and add up over rows and over time. */
  counted: `count num number total volume order visit visitor session view pageview impression click
    conversion signup purchase transaction download install lead ticket call case death injury error
    incident failure defect complaint vote passenger ride trip generation production consumption
    emission kwh mwh precipitation rainfall anzahl`,
  /** Things that are counted at a moment, and add up over rows but not over time. */
  stock: `pop population people headcount balance inventory stock subscriber employee cash asset debt
    capacity`,
  /** A part of a whole, which may be written from 0 to 1. */
  share: `rate ratio pct perc percent percentage share discount margin ctr cvr roi probability
    utilization utilisation occupancy rabatt taux tasa`,
  level: `avg average mean median per price score rating rank index age temp temperature pressure humidity
    wind speed duration time min max minute second ms delay latency wait length depth height width weight
    mass size distance expect expectancy fertility salary wage income yield open high low close tenure
    nps csat satisfaction magnitude preis prix precio preco`,
  /** Numbers that stand for categories. */
  code: `cluster group class type category cat kind segment region zone district sex gender status tier
    grade level floor store branch dept department parent source target flag`,
  lower: `delay latency wait error incident failure failed defect complaint death injury casualty wound
    attrition churn churned bounce cancelled canceled cancellation late overdue returned unemployment unemployed
    downtime emission debt fraud disease accident crash damage discount mortality crime outage`,
  higher: `score rating satisfaction nps csat expectancy expect conversion converted retention retained
    uptime yield margin ctr cvr roi visit visitor session signup purchase order income survived`,
  target: "target budget budgeted plan planned forecast quota goal expected soll ziel",
  actual: "actual act achieved ist real reel",
  difference: "gap variance var diff difference delta",
  /** What a business is usually broken down by. */
  dimension: `category region segment channel department dept product country state type account team
    brand market industry division source origin device plan status platform genre species class`,
  /** Dates that tell of something other than the row's own moment. */
  birth: "birth birthday birthdate dob born",
  sideDate: "ship shipped delivery delivered due updated modified end expiry closed",
  mainDate: "order created start transaction invoice posted event timestamp sale",
};

export type Sense = keyof typeof LISTS;

const SETS = new Map(Object.entries(LISTS).map(([key, list]) => [key, new Set(list.split(/\s+/))]));

/** A name's words in lower case, without accents. */
export const plainWords = (name: string): string[] => wordsOf(name).map(fold);

export const hasSense = (word: string, sense: Sense): boolean =>
  [word, word.replace(/s$/, ""), word.replace(/ies$/, "y"), word.replace(/es$/, "")].some((form) =>
    SETS.get(sense)!.has(form),
  );

/** Whether any word of a name has one of these senses. */
export const says = (name: string, ...senses: Sense[]): boolean =>
  plainWords(name).some((word) => senses.some((sense) => hasSense(word, sense)));

/** The stages of a funnel, from the top. */
const STAGES = [
  "impression sent",
  "visit visitor session view pageview",
  "click",
  "lead signup registration trial install application",
  "conversion order purchase",
].map((stage) => stage.split(" "));

/** How far down a funnel a name is, or −1. */
export function stageOf(name: string): number {
  const words = plainWords(name).map((word) => word.replace(/s$/, ""));
  return STAGES.findLastIndex((stage) => words.some((word) => stage.includes(word)));
}

const SYMBOLS: Record<string, string> = { $: "USD", "€": "EUR", "£": "GBP", "₹": "INR" };

/** The currency that a name such as "Cost (€)" or `price_usd` gives. */
export function currencyOf(name: string): string | undefined {
  const symbol = /(?<![A-Za-z])[$€£₹]/.exec(name)?.[0];
  if (symbol) return SYMBOLS[symbol];
  return Object.values(SYMBOLS).find((code) => plainWords(name).includes(code.toLowerCase()));
}

/** `net_sales` as "Net sales". */
export function toTitle(name: string): string {
  const spaced = name.replace(/_+/g, " ").replace(/(\p{Ll}{2})(\p{Lu}\p{Ll})/gu, "$1 $2");
  return spaced.trim().replace(/^\p{Ll}(?!\p{Lu})/u, (letter) => letter.toUpperCase()) || name;
}

// Lays out a scope that has KPIs or charts as children. Any rule of the page's own wins.

const LAID_OUT = ":scope > :is(g1-kpi, g1-chart, g1-period, g1-filters)";
const UNSEEN = "g1-measure, g1-column, g1-lookup, script, style, template, dialog, [hidden]";

/** The width of each control, in rem, where it is not the last of its row. */
const CONTROLS: Record<string, number> = { "g1-period": 36, "g1-filters": 18, "g1-dropdown": 14 };

/** A view's share of a row, and its least width in rem. */
const VIEWS: Record<string, [weight: number, minWidth: number]> = {
  "g1-kpi": [1.3, 9.5],
  "g1-chart": [2.35, 21],
};
const MAX_KPIS = 5;

const BASE = `:host{display:flex;flex-wrap:wrap;align-content:start;gap:1rem;margin-block-end:1rem}
::slotted(*){flex:1 1 100%;min-inline-size:0}
::slotted(:is(a,button,label,input,select)){flex:none;align-self:center}
@media print{::slotted(*){max-inline-size:100%}}`;

const kindOf = (tag: string) => (tag in CONTROLS ? "control" : tag);

/** Neighbours of one kind. A lone KPI joins the charts after it. */
function runsOf(children: Element[]): Element[][] {
  const runs: Element[][] = [];
  for (const child of children) {
    const run = runs.at(-1) ?? [];
    const last = run.at(-1)?.localName ?? "";
    const joins = run.length === 1 && last === "g1-kpi" && child.localName === "g1-chart";
    if (joins || kindOf(last) === kindOf(child.localName)) run.push(child);
    else runs.push([child]);
  }
  return runs;
}

const sum = (numbers: number[]) => numbers.reduce((total, one) => total + one, 0);

/** The `flex` of each element of a run. Each row's add up to its width, so the next starts below. */
function flexOf(run: Element[]): string[] {
  const tags = run.map(({ localName }) => localName);
  if (tags[0] in CONTROLS) {
    const widths = tags.map((tag) => CONTROLS[tag]);
    const taken = sum(widths.slice(0, -1)) + widths.length;
    // The last takes the rest of the row, or a whole row where they do not all fit in one.
    const rest = `clamp(100% - ${taken}rem,(${taken + widths.at(-1)!}rem - 100%)*999,100%)`;
    return [...widths.slice(0, -1).map((width) => `0 1 ${width}rem`), `1 1 ${rest}`];
  }
  if (!(tags[0] in VIEWS)) return [];
  return rowsOf(tags).flatMap((row) => {
    const views = row.map((tag) => VIEWS[tag]);
    const total = sum(views.map(([weight]) => weight));
    return views.map(
      ([weight, minWidth]) =>
        `${weight} 1 max(${minWidth}rem,(100% - ${row.length}rem)*${weight / total})`,
    );
  });
}

/** KPIs go in rows of about the same length, and charts in pairs. */
function rowsOf(tags: string[]): string[][] {
  const hasCharts = tags.includes("g1-chart");
  const size = hasCharts ? 2 : Math.ceil(tags.length / Math.ceil(tags.length / MAX_KPIS));
  const [left, rows] = [[...tags], [] as string[][]];
  while (left.length > 0)
    rows.push(left.splice(0, size + Number(hasCharts && left[0] === "g1-kpi")));
  return rows;
}

const sheets = new WeakMap<Element, CSSStyleSheet>();

/** Call this when the scope's children change. */
export function layOutChildren(scope: Element): void {
  const children = [...scope.children];
  const rules = runsOf(children.filter((child) => !child.matches(UNSEEN))).flatMap((run) =>
    flexOf(run).map(
      (flex, at) => `::slotted(:nth-child(${children.indexOf(run[at]) + 1})){flex:${flex}}`,
    ),
  );
  if (!sheets.has(scope)) {
    sheets.set(scope, new CSSStyleSheet());
    scope.shadowRoot!.adoptedStyleSheets.push(sheets.get(scope)!);
  }
  const sheet = sheets.get(scope)!;
  const isLaidOut = scope.querySelector(LAID_OUT);
  sheet.replaceSync(isLaidOut ? fontRule(scope, sheet) + BASE + rules.join("") : "");
}

/** A page that has chosen no font gets the system's, and not the browser's Times. */
function fontRule(scope: Element, sheet: CSSStyleSheet): string {
  const [inherited, initial] = ["inherit", "initial"].map((value) => {
    sheet.replaceSync(`:host{font-family:${value}}`);
    return getComputedStyle(scope).fontFamily;
  });
  return initial && inherited === initial ? ":host{font-family:system-ui,sans-serif}" : "";
}

// Generated from custom-elements.json by `npm run manifest`.
import type * as g1 from "../dist/index.js";

/** A property's value, or the text that its attribute would take. */
type Value<Type> =
  | Type
  | (Type extends number ? `${number}` : Type extends boolean ? "" | "true" | "false" : never)
  // The tree's causes are read as a list, and set as a switch.
  | (Type extends g1.Cause[] ? boolean | "" | "true" | "false" : never);

export interface G1ChartProps {
  /** The column or expression to group by. Its type decides the chart's form. */
  by?: Value<g1.G1Chart["by"]>;
  /** A defined measure, an expression, or a column to sum. Default: `count()`. */
  measure?: Value<g1.G1Chart["measure"]>;
  /** Which way is good, `higher` or `lower`. Default: the measure's own, else `higher`. */
  better?: Value<g1.G1Chart["better"]>;
  /** `bar`, `column` or `line`, in place of the form that `by` gives. */
  type?: Value<g1.G1Chart["type"]>;
  /** A column that splits the chart into at most eight series and "Other". */
  color?: Value<g1.G1Chart["color"]>;
  /** How many categories to show before "Other". Default: 10. */
  limit?: Value<g1.G1Chart["limit"]>;
  /** The period of each point: `hour`, `day`, `week`, `month`, `quarter` or `year`. Default: chosen from the span. */
  grain?: Value<g1.G1Chart["grain"]>;
  /** The heading. Default: the measure and the column, as in "Profit by Region". */
  label?: Value<g1.G1Chart["label"]>;
  /** An array of objects, or a `Table`. It wins over `src`, and is never changed. JSON in the attribute. */
  data?: Value<g1.G1Chart["data"]>;
  /** The address of a data file. */
  src?: Value<g1.G1Chart["src"]>;
  /** `src` is a server, which does the filtering and grouping. Without it, the first answer tells. */
  remote?: Value<g1.G1Chart["remote"]>;
  /** Options for reading `src`, as for `readTable`. JSON in the attribute. */
  readOptions?: Value<g1.G1Chart["readOptions"]>;
  /** Options for reading `src`, as for `readTable`. JSON in the attribute. */
  "read-options"?: Value<g1.G1Chart["readOptions"]>;
  /** Headers, credentials and other options for every request, as for `fetch`. JSON in the attribute. */
  fetchOptions?: Value<g1.G1Chart["fetchOptions"]>;
  /** Headers, credentials and other options for every request, as for `fetch`. JSON in the attribute. */
  "fetch-options"?: Value<g1.G1Chart["fetchOptions"]>;
  /** The only keys of the URL, other than filters, to pass on to an endpoint. Default: a table passes on all that are safe, and other elements none. */
  forwardKeys?: Value<g1.G1Chart["forwardKeys"]>;
  /** The only keys of the URL, other than filters, to pass on to an endpoint. Default: a table passes on all that are safe, and other elements none. */
  "forward-keys"?: Value<g1.G1Chart["forwardKeys"]>;
}

export type G1ChartEventMap = Pick<
  g1.G1ChartEvents & { error: g1.G1ErrorEvent },
  "urlfilter" | "error"
>;

export interface G1DashboardProps {
  /** The column of dates or years, or `none`. Like each attribute below, it overrides a choice of `suggest`. */
  time?: Value<g1.G1Dashboard["time"]>;
  /** The KPIs: columns, expressions, or objects as `<g1-measure>` takes. `_measures` in the URL wins. */
  measures?: Value<g1.G1Dashboard["measures"]>;
  /** The columns or expressions to break the measure down by. */
  groups?: Value<g1.G1Dashboard["groups"]>;
  /** The period to show at first, as for a scope. */
  period?: Value<g1.G1Dashboard["period"]>;
  /** What to compare it with at first, as for a scope. */
  compare?: Value<g1.G1Dashboard["compare"]>;
  /** A column with two values to compare in place of two periods, or `none`. */
  compareBy?: Value<g1.G1Dashboard["compareBy"]>;
  /** A column with two values to compare in place of two periods, or `none`. */
  "compare-by"?: Value<g1.G1Dashboard["compareBy"]>;
  /** With `compare-by`, the value for what happened. */
  actual?: Value<g1.G1Dashboard["actual"]>;
  /** With `compare-by`, the value for what should have happened. */
  expected?: Value<g1.G1Dashboard["expected"]>;
  /** The name of the file or table, which may say what a row is. Default: `src`. */
  sourceName?: Value<g1.G1Dashboard["sourceName"]>;
  /** The name of the file or table, which may say what a row is. Default: `src`. */
  "source-name"?: Value<g1.G1Dashboard["sourceName"]>;
  /** Where the state is kept, as for a scope. Default: `#`. */
  target?: Value<g1.G1Dashboard["target"]>;
  /** A prefix for its keys in the URL, as for a scope. */
  namespace?: Value<g1.G1Dashboard["namespace"]>;
  /** An array of objects, or a `Table`. It wins over `src`, and is never changed. JSON in the attribute. */
  data?: Value<g1.G1Dashboard["data"]>;
  /** The address of a data file. */
  src?: Value<g1.G1Dashboard["src"]>;
  /** `src` is a server, which does the filtering and grouping. Without it, the first answer tells. */
  remote?: Value<g1.G1Dashboard["remote"]>;
  /** Options for reading `src`, as for `readTable`. JSON in the attribute. */
  readOptions?: Value<g1.G1Dashboard["readOptions"]>;
  /** Options for reading `src`, as for `readTable`. JSON in the attribute. */
  "read-options"?: Value<g1.G1Dashboard["readOptions"]>;
  /** Headers, credentials and other options for every request, as for `fetch`. JSON in the attribute. */
  fetchOptions?: Value<g1.G1Dashboard["fetchOptions"]>;
  /** Headers, credentials and other options for every request, as for `fetch`. JSON in the attribute. */
  "fetch-options"?: Value<g1.G1Dashboard["fetchOptions"]>;
  /** The only keys of the URL, other than filters, to pass on to an endpoint. Default: a table passes on all that are safe, and other elements none. */
  forwardKeys?: Value<g1.G1Dashboard["forwardKeys"]>;
  /** The only keys of the URL, other than filters, to pass on to an endpoint. Default: a table passes on all that are safe, and other elements none. */
  "forward-keys"?: Value<g1.G1Dashboard["forwardKeys"]>;
}

export type G1DashboardEventMap = Pick<
  g1.G1DashboardEvents & { error: g1.G1ErrorEvent },
  "urlfilter" | "error"
>;

export interface G1DropdownProps {
  /** The URL key that holds the selection. In a scope, also the column to list. In Vue and React, write `data-key`. */
  key?: Value<g1.G1Dropdown["key"]>;
  /** The URL key that holds the selection. In a scope, also the column to list. In Vue and React, write `data-key`. */
  "data-key"?: Value<g1.G1Dropdown["key"]>;
  /** Where that URL is: `#`, `pushState`, or "" to load a page. Default: the scope's, else a page load. */
  target?: Value<g1.G1Dropdown["target"]>;
  /** Lets the person pick several values. */
  multiple?: Value<g1.G1Dropdown["multiple"]>;
  /** Lets the person type to narrow the list. */
  search?: Value<g1.G1Dropdown["search"]>;
  /** Shown inside the box, and read out as its name. Default: `key`, unless a `<label>` or `placeholder` names it. */
  label?: Value<g1.G1Dropdown["label"]>;
  /** Shown while nothing is selected. Default: "All" with a `key`, else "Select…". */
  placeholder?: Value<g1.G1Dropdown["placeholder"]>;
  /** The column of each option's value. Default: `key`, `value`, or the first. */
  valueKey?: Value<g1.G1Dropdown["valueKey"]>;
  /** The column of each option's value. Default: `key`, `value`, or the first. */
  "value-key"?: Value<g1.G1Dropdown["valueKey"]>;
  /** The column of each option's text. Default: `label`, or the value. */
  labelKey?: Value<g1.G1Dropdown["labelKey"]>;
  /** The column of each option's text. Default: `label`, or the value. */
  "label-key"?: Value<g1.G1Dropdown["labelKey"]>;
  /** The name in a form's data. */
  name?: Value<g1.G1Dropdown["name"]>;
  /** A form cannot be submitted while nothing is selected. */
  required?: Value<g1.G1Dropdown["required"]>;
  /** Cannot be used, and is left out of a form's data. */
  disabled?: Value<g1.G1Dropdown["disabled"]>;
  /** Settings from g1's dropdown. `liveSearch` turns on `search`. */
  options?: Value<g1.G1Dropdown["options"]>;
  /** The selected value as text, or a list with `multiple`. The attribute is what a form resets to. */
  value?: Value<g1.G1Dropdown["value"]>;
  /** An array of objects, or a `Table`. It wins over `src`, and is never changed. JSON in the attribute. */
  data?: Value<g1.G1Dropdown["data"]>;
  /** The address of a data file. */
  src?: Value<g1.G1Dropdown["src"]>;
  /** `src` is a server, which does the filtering and grouping. Without it, the first answer tells. */
  remote?: Value<g1.G1Dropdown["remote"]>;
  /** Options for reading `src`, as for `readTable`. JSON in the attribute. */
  readOptions?: Value<g1.G1Dropdown["readOptions"]>;
  /** Options for reading `src`, as for `readTable`. JSON in the attribute. */
  "read-options"?: Value<g1.G1Dropdown["readOptions"]>;
  /** Headers, credentials and other options for every request, as for `fetch`. JSON in the attribute. */
  fetchOptions?: Value<g1.G1Dropdown["fetchOptions"]>;
  /** Headers, credentials and other options for every request, as for `fetch`. JSON in the attribute. */
  "fetch-options"?: Value<g1.G1Dropdown["fetchOptions"]>;
  /** The only keys of the URL, other than filters, to pass on to an endpoint. Default: a table passes on all that are safe, and other elements none. */
  forwardKeys?: Value<g1.G1Dropdown["forwardKeys"]>;
  /** The only keys of the URL, other than filters, to pass on to an endpoint. Default: a table passes on all that are safe, and other elements none. */
  "forward-keys"?: Value<g1.G1Dropdown["forwardKeys"]>;
}

export type G1DropdownEventMap = Pick<
  g1.G1DropdownEvents & { error: g1.G1ErrorEvent },
  "load" | "change" | "input" | "urlfilter" | "error"
>;

export interface G1FiltersProps {
  /** An array of objects, or a `Table`. It wins over `src`, and is never changed. JSON in the attribute. */
  data?: Value<g1.G1Filters["data"]>;
  /** The address of a data file. */
  src?: Value<g1.G1Filters["src"]>;
  /** `src` is a server, which does the filtering and grouping. Without it, the first answer tells. */
  remote?: Value<g1.G1Filters["remote"]>;
  /** Options for reading `src`, as for `readTable`. JSON in the attribute. */
  readOptions?: Value<g1.G1Filters["readOptions"]>;
  /** Options for reading `src`, as for `readTable`. JSON in the attribute. */
  "read-options"?: Value<g1.G1Filters["readOptions"]>;
  /** Headers, credentials and other options for every request, as for `fetch`. JSON in the attribute. */
  fetchOptions?: Value<g1.G1Filters["fetchOptions"]>;
  /** Headers, credentials and other options for every request, as for `fetch`. JSON in the attribute. */
  "fetch-options"?: Value<g1.G1Filters["fetchOptions"]>;
  /** The only keys of the URL, other than filters, to pass on to an endpoint. Default: a table passes on all that are safe, and other elements none. */
  forwardKeys?: Value<g1.G1Filters["forwardKeys"]>;
  /** The only keys of the URL, other than filters, to pass on to an endpoint. Default: a table passes on all that are safe, and other elements none. */
  "forward-keys"?: Value<g1.G1Filters["forwardKeys"]>;
}

export type G1FiltersEventMap = Pick<
  g1.G1FiltersEvents & { error: g1.G1ErrorEvent },
  "urlfilter" | "error"
>;

export interface G1FormhandlerProps {
  /** The columns to show: names, or objects with settings. `"*"` stands for the rest. Default: all. */
  columns?: Value<g1.G1Formhandler["columns"]>;
  /** `src` is a FormHandler endpoint. Without it, `FH-Data-*` headers in the answer say so. */
  remote?: Value<g1.G1Formhandler["remote"]>;
  /** Reads and writes `name:key` in the URL. Plain keys apply to every table. Default: the scope's. */
  namespace?: Value<g1.G1Formhandler["namespace"]>;
  /** Where the state is: `#`, `pushState` or `none`. Default: the scope's, else `#`. */
  target?: Value<g1.G1Formhandler["target"]>;
  /** `false` is the same as `target="none"`. */
  onhashchange?: Value<g1.G1Formhandler["onhashchange"]>;
  /** `true`, `"grid"` for cards, or `false` for the controls alone. */
  table?: Value<g1.G1Formhandler["table"]>;
  /** Each card's picture: an image's address, the classes of an icon font, or a function of the row. */
  icon?: Value<g1.G1Formhandler["icon"]>;
  /** Shows how many rows there are. On by default. */
  count?: Value<g1.G1Formhandler["count"]>;
  /** Shows the buttons that turn the page. On by default. */
  page?: Value<g1.G1Formhandler["page"]>;
  /** Shows the choice of page size. On by default. */
  size?: Value<g1.G1Formhandler["size"]>;
  /** Shows the Export button. On by default. */
  export?: Value<g1.G1Formhandler["export"]>;
  /** Shows active filters and hidden columns as chips. On by default. */
  filters?: Value<g1.G1Formhandler["filters"]>;
  /** Shows the search box, unless the server cannot search. On by default. */
  search?: Value<g1.G1Formhandler["search"]>;
  /** Rows on a page, unless the URL has a `_limit`. Default 100. */
  pageSize?: Value<g1.G1Formhandler["pageSize"]>;
  /** Rows on a page, unless the URL has a `_limit`. Default 100. */
  "page-size"?: Value<g1.G1Formhandler["pageSize"]>;
  /** The page sizes on offer. Default 10, 20, 50, 100, 500 and 1000. */
  sizeValues?: Value<g1.G1Formhandler["sizeValues"]>;
  /** The page sizes on offer. Default 10, 20, 50, 100, 500 and 1000. */
  "size-values"?: Value<g1.G1Formhandler["sizeValues"]>;
  /** Labels by format. Default: `xlsx`, `csv`, `json` and `html`. JSON in the attribute. */
  exportFormats?: Value<g1.G1Formhandler["exportFormats"]>;
  /** Labels by format. Default: `xlsx`, `csv`, `json` and `html`. JSON in the attribute. */
  "export-formats"?: Value<g1.G1Formhandler["exportFormats"]>;
  /** Lets the person edit rows. With `{ done(row) }`, that is called after each save. */
  edit?: Value<g1.G1Formhandler["edit"]>;
  /** Lets the person add rows. With `{ done(row) }`, that is called after each save. */
  add?: Value<g1.G1Formhandler["add"]>;
  /** The column or columns that identify a row. Default: `id`, in any letter case. In Vue and React, write `data-key`. */
  key?: Value<g1.G1Formhandler["key"]>;
  /** The column or columns that identify a row. Default: `id`, in any letter case. In Vue and React, write `data-key`. */
  "data-key"?: Value<g1.G1Formhandler["key"]>;
  /** Functions by name, or a list of such objects. A click on `data-action="name"` runs one. */
  actions?: Value<g1.G1Formhandler["actions"]>;
  /** Changes each page's `data` and `meta` before they are drawn. */
  transform?: Value<g1.G1Formhandler["transform"]>;
  /** Draws each row, or each card's content. */
  rowTemplate?: Value<g1.G1Formhandler["rowTemplate"]>;
  /** Draws each row, or each card's content. */
  "row-template"?: Value<g1.G1Formhandler["rowTemplate"]>;
  /** Draws the table. */
  tableTemplate?: Value<g1.G1Formhandler["tableTemplate"]>;
  /** Draws the table. */
  "table-template"?: Value<g1.G1Formhandler["tableTemplate"]>;
  /** Draws the count. */
  countTemplate?: Value<g1.G1Formhandler["countTemplate"]>;
  /** Draws the count. */
  "count-template"?: Value<g1.G1Formhandler["countTemplate"]>;
  /** Draws the page buttons. */
  pageTemplate?: Value<g1.G1Formhandler["pageTemplate"]>;
  /** Draws the page buttons. */
  "page-template"?: Value<g1.G1Formhandler["pageTemplate"]>;
  /** Draws the choice of page size. */
  sizeTemplate?: Value<g1.G1Formhandler["sizeTemplate"]>;
  /** Draws the choice of page size. */
  "size-template"?: Value<g1.G1Formhandler["sizeTemplate"]>;
  /** Draws the Export button. */
  exportTemplate?: Value<g1.G1Formhandler["exportTemplate"]>;
  /** Draws the Export button. */
  "export-template"?: Value<g1.G1Formhandler["exportTemplate"]>;
  /** Draws the chips. */
  filtersTemplate?: Value<g1.G1Formhandler["filtersTemplate"]>;
  /** Draws the chips. */
  "filters-template"?: Value<g1.G1Formhandler["filtersTemplate"]>;
  /** Draws the search box. */
  searchTemplate?: Value<g1.G1Formhandler["searchTemplate"]>;
  /** Draws the search box. */
  "search-template"?: Value<g1.G1Formhandler["searchTemplate"]>;
  /** A selector for the element to draw the table in. */
  tableTarget?: Value<g1.G1Formhandler["tableTarget"]>;
  /** A selector for the element to draw the table in. */
  "table-target"?: Value<g1.G1Formhandler["tableTarget"]>;
  /** A selector for the element to draw the count in. */
  countTarget?: Value<g1.G1Formhandler["countTarget"]>;
  /** A selector for the element to draw the count in. */
  "count-target"?: Value<g1.G1Formhandler["countTarget"]>;
  /** A selector for the element to draw the page buttons in. */
  pageTarget?: Value<g1.G1Formhandler["pageTarget"]>;
  /** A selector for the element to draw the page buttons in. */
  "page-target"?: Value<g1.G1Formhandler["pageTarget"]>;
  /** A selector for the element to draw the choice of page size in. */
  sizeTarget?: Value<g1.G1Formhandler["sizeTarget"]>;
  /** A selector for the element to draw the choice of page size in. */
  "size-target"?: Value<g1.G1Formhandler["sizeTarget"]>;
  /** A selector for the element to draw the Export button in. */
  exportTarget?: Value<g1.G1Formhandler["exportTarget"]>;
  /** A selector for the element to draw the Export button in. */
  "export-target"?: Value<g1.G1Formhandler["exportTarget"]>;
  /** A selector for the element to draw the chips in. */
  filtersTarget?: Value<g1.G1Formhandler["filtersTarget"]>;
  /** A selector for the element to draw the chips in. */
  "filters-target"?: Value<g1.G1Formhandler["filtersTarget"]>;
  /** A selector for the element to draw the search box in. */
  searchTarget?: Value<g1.G1Formhandler["searchTarget"]>;
  /** A selector for the element to draw the search box in. */
  "search-target"?: Value<g1.G1Formhandler["searchTarget"]>;
  /** A selector for the element to draw the Add button in. */
  addTarget?: Value<g1.G1Formhandler["addTarget"]>;
  /** A selector for the element to draw the Add button in. */
  "add-target"?: Value<g1.G1Formhandler["addTarget"]>;
  /** An array of objects, or a `Table`. It wins over `src`, and is never changed. JSON in the attribute. */
  data?: Value<g1.G1Formhandler["data"]>;
  /** The address of a data file. */
  src?: Value<g1.G1Formhandler["src"]>;
  /** Options for reading `src`, as for `readTable`. JSON in the attribute. */
  readOptions?: Value<g1.G1Formhandler["readOptions"]>;
  /** Options for reading `src`, as for `readTable`. JSON in the attribute. */
  "read-options"?: Value<g1.G1Formhandler["readOptions"]>;
  /** Headers, credentials and other options for every request, as for `fetch`. JSON in the attribute. */
  fetchOptions?: Value<g1.G1Formhandler["fetchOptions"]>;
  /** Headers, credentials and other options for every request, as for `fetch`. JSON in the attribute. */
  "fetch-options"?: Value<g1.G1Formhandler["fetchOptions"]>;
  /** The only keys of the URL, other than filters, to pass on to an endpoint. Default: a table passes on all that are safe, and other elements none. */
  forwardKeys?: Value<g1.G1Formhandler["forwardKeys"]>;
  /** The only keys of the URL, other than filters, to pass on to an endpoint. Default: a table passes on all that are safe, and other elements none. */
  "forward-keys"?: Value<g1.G1Formhandler["forwardKeys"]>;
}

export type G1FormhandlerEventMap = Pick<
  g1.G1FormhandlerEvents & { error: g1.G1ErrorEvent },
  "load" | "editmode" | "save" | "urlfilter" | "error"
>;

export interface G1KpiProps {
  /** A defined measure, an expression, or a column to sum. Default: `count()`. */
  measure?: Value<g1.G1Kpi["measure"]>;
  /** Which way is good, `higher` or `lower`. Default: the measure's own, else `higher`. */
  better?: Value<g1.G1Kpi["better"]>;
  /** The name to show. Default: the measure's. */
  label?: Value<g1.G1Kpi["label"]>;
  /** An array of objects, or a `Table`. It wins over `src`, and is never changed. JSON in the attribute. */
  data?: Value<g1.G1Kpi["data"]>;
  /** The address of a data file. */
  src?: Value<g1.G1Kpi["src"]>;
  /** `src` is a server, which does the filtering and grouping. Without it, the first answer tells. */
  remote?: Value<g1.G1Kpi["remote"]>;
  /** Options for reading `src`, as for `readTable`. JSON in the attribute. */
  readOptions?: Value<g1.G1Kpi["readOptions"]>;
  /** Options for reading `src`, as for `readTable`. JSON in the attribute. */
  "read-options"?: Value<g1.G1Kpi["readOptions"]>;
  /** Headers, credentials and other options for every request, as for `fetch`. JSON in the attribute. */
  fetchOptions?: Value<g1.G1Kpi["fetchOptions"]>;
  /** Headers, credentials and other options for every request, as for `fetch`. JSON in the attribute. */
  "fetch-options"?: Value<g1.G1Kpi["fetchOptions"]>;
  /** The only keys of the URL, other than filters, to pass on to an endpoint. Default: a table passes on all that are safe, and other elements none. */
  forwardKeys?: Value<g1.G1Kpi["forwardKeys"]>;
  /** The only keys of the URL, other than filters, to pass on to an endpoint. Default: a table passes on all that are safe, and other elements none. */
  "forward-keys"?: Value<g1.G1Kpi["forwardKeys"]>;
}

export type G1KpiEventMap = Pick<g1.G1KpiEvents & { error: g1.G1ErrorEvent }, "error">;

export interface G1MapviewerProps {
  /** The address of a GeoJSON or TopoJSON file. The property also takes its content. */
  shapes?: Value<g1.G1Mapviewer["shapes"]>;
  /** Which TopoJSON object of `shapes` to draw. Default: all. */
  object?: Value<g1.G1Mapviewer["object"]>;
  /** The shapes' property to join on, or `id`. Default: the one named like `data-key`, else `id`. */
  mapKey?: Value<g1.G1Mapviewer["mapKey"]>;
  /** The shapes' property to join on, or `id`. Default: the one named like `data-key`, else `id`. */
  "map-key"?: Value<g1.G1Mapviewer["mapKey"]>;
  /** The column to join on, and in a scope to filter by. For shapes, the default is `map-key`. */
  dataKey?: Value<g1.G1Mapviewer["dataKey"]>;
  /** The column to join on, and in a scope to filter by. For shapes, the default is `map-key`. */
  "data-key"?: Value<g1.G1Mapviewer["dataKey"]>;
  /** How a shape's rows combine: `sum`, `avg`, `min`, `max` or `count`. Default: `sum`. Given for markers, it draws one for each `data-key`. */
  aggregate?: Value<g1.G1Mapviewer["aggregate"]>;
  /** Reports the shapes and rows that did not match. Default: on. */
  mismatch?: Value<g1.G1Mapviewer["mismatch"]>;
  /** The column of the markers' latitudes. Default: `latitude` or `lat`. */
  latitude?: Value<g1.G1Mapviewer["latitude"]>;
  /** The column of the markers' longitudes. Default: `longitude`, `lon`, `lng` or `long`. */
  longitude?: Value<g1.G1Mapviewer["longitude"]>;
  /** A measure to colour by: a defined one, an expression, or a column to sum. Under a comparison, the colour is its change. Beside `color`, it sizes markers. */
  measure?: Value<g1.G1Mapviewer["measure"]>;
  /** Which way is good for `measure`, `higher` or `lower`. Default: the measure's own, else `higher`. */
  better?: Value<g1.G1Mapviewer["better"]>;
  /** The column, measure or property to colour by, or a scale config. `count` is a shape's number of rows. */
  color?: Value<g1.G1Mapviewer["color"]>;
  /** The colour scheme, such as `Blues`. Default for numbers: blues, and reds below zero if they cross it. */
  scheme?: Value<g1.G1Mapviewer["scheme"]>;
  /** The colour scale's type, such as `sqrt` or `quantile`. */
  scale?: Value<g1.G1Mapviewer["scale"]>;
  /** The column or measure that sets each marker's area, a radius in pixels, or a scale config. */
  size?: Value<g1.G1Mapviewer["size"]>;
  /** The column or property that names each feature. Default: `name`, else the key. */
  label?: Value<g1.G1Mapviewer["label"]>;
  /** Text with `{column}` places, a function, or `false`. Default: the name and the values shown. */
  tooltip?: Value<g1.G1Mapviewer["tooltip"]>;
  /** What a click opens, written like `tooltip`. */
  popup?: Value<g1.G1Mapviewer["popup"]>;
  /** The URL template of a base map, with `{z}`, `{x}` and `{y}`. */
  tiles?: Value<g1.G1Mapviewer["tiles"]>;
  /** The credit to show in a corner. It may hold links. */
  attribution?: Value<g1.G1Mapviewer["attribution"]>;
  /** Layers by name, from the bottom up, above any that the attributes describe. JSON in the attribute. */
  layers?: Value<g1.G1Mapviewer["layers"]>;
  /** `{ position, format, cells, orient, title, scale }`, or `false`. JSON in the attribute. */
  legend?: Value<g1.G1Mapviewer["legend"]>;
  /** `{ rootLayer, levels }`: what a click on a feature opens. JSON in the attribute. */
  drilldown?: Value<g1.G1Mapviewer["drilldown"]>;
  /** Options for Leaflet's map, such as `center` and `zoom`. JSON in the attribute. */
  mapOptions?: Value<g1.G1Mapviewer["mapOptions"]>;
  /** Options for Leaflet's map, such as `center` and `zoom`. JSON in the attribute. */
  "map-options"?: Value<g1.G1Mapviewer["mapOptions"]>;
  /** `mercator`, `equal-area` or `albers-usa`. Default: what suits the data. Tiles need Mercator. */
  projection?: Value<g1.G1Mapviewer["projection"]>;
  /** Which way y grows if coordinates are not degrees: `up` or `down`. Default: `down` for pixel sizes. */
  yAxis?: Value<g1.G1Mapviewer["yAxis"]>;
  /** Which way y grows if coordinates are not degrees: `up` or `down`. Default: `down` for pixel sizes. */
  "y-axis"?: Value<g1.G1Mapviewer["yAxis"]>;
  /** An array of objects, or a `Table`. It wins over `src`, and is never changed. JSON in the attribute. */
  data?: Value<g1.G1Mapviewer["data"]>;
  /** The address of a data file. */
  src?: Value<g1.G1Mapviewer["src"]>;
  /** `src` is a server, which does the filtering and grouping. Without it, the first answer tells. */
  remote?: Value<g1.G1Mapviewer["remote"]>;
  /** Options for reading `src`, as for `readTable`. JSON in the attribute. */
  readOptions?: Value<g1.G1Mapviewer["readOptions"]>;
  /** Options for reading `src`, as for `readTable`. JSON in the attribute. */
  "read-options"?: Value<g1.G1Mapviewer["readOptions"]>;
  /** Headers, credentials and other options for every request, as for `fetch`. JSON in the attribute. */
  fetchOptions?: Value<g1.G1Mapviewer["fetchOptions"]>;
  /** Headers, credentials and other options for every request, as for `fetch`. JSON in the attribute. */
  "fetch-options"?: Value<g1.G1Mapviewer["fetchOptions"]>;
  /** The only keys of the URL, other than filters, to pass on to an endpoint. Default: a table passes on all that are safe, and other elements none. */
  forwardKeys?: Value<g1.G1Mapviewer["forwardKeys"]>;
  /** The only keys of the URL, other than filters, to pass on to an endpoint. Default: a table passes on all that are safe, and other elements none. */
  "forward-keys"?: Value<g1.G1Mapviewer["forwardKeys"]>;
}

export type G1MapviewerEventMap = Pick<
  g1.G1MapviewerEvents & { error: g1.G1ErrorEvent },
  "select" | "layersloaded" | "urlfilter" | "error"
>;

export type G1PeriodProps = object;

export type G1PeriodEventMap = Pick<
  g1.G1PeriodEvents & { error: g1.G1ErrorEvent },
  "urlfilter" | "error"
>;

export interface G1ColumnProps {
  /** The name that other tags and the URL use. */
  name?: Value<g1.G1Column["name"]>;
  /** An expression of a row, such as `concat(origin, '–', destination)`. */
  value?: Value<g1.G1Column["value"]>;
}

export type G1ColumnEventMap = Record<never, never>;

export interface G1MeasureProps {
  /** The name that other tags use. */
  name?: Value<g1.G1Measure["name"]>;
  /** An aggregate expression, such as `sum(profit) / sum(sales)`. Default: the sum of the column `name`. */
  value?: Value<g1.G1Measure["value"]>;
  /** `number`, `integer`, `compact`, `percent`, a currency code such as `USD`, or `Intl` options. JSON in the attribute. */
  format?: Value<g1.G1Measure["format"]>;
  /** What the measure should have been in the same rows, written like `value`. Views then compare the two. */
  expected?: Value<g1.G1Measure["expected"]>;
  /** Which way is good: `higher`, `lower` or `neither`. This decides what ranks first and what is red. */
  better?: Value<g1.G1Measure["better"]>;
}

export type G1MeasureEventMap = Record<never, never>;

export interface G1LookupProps {
  /** The address of the table to look in. */
  src?: Value<g1.G1Lookup["src"]>;
  /** The rows to look in, in place of `src`. JSON in the attribute. */
  data?: Value<g1.G1Lookup["data"]>;
  /** Options for reading `src`, as for `readTable`. JSON in the attribute. */
  readOptions?: Value<g1.G1Lookup["readOptions"]>;
  /** Options for reading `src`, as for `readTable`. JSON in the attribute. */
  "read-options"?: Value<g1.G1Lookup["readOptions"]>;
  /** The key in the scope's data: a column or an expression. */
  match?: Value<g1.G1Lookup["match"]>;
  /** The key in the table to look in. Default: the same name as `match`. */
  to?: Value<g1.G1Lookup["to"]>;
  /** The columns to add. Default: all that the scope's data does not have. */
  columns?: Value<g1.G1Lookup["columns"]>;
}

export type G1LookupEventMap = Record<never, never>;

export interface G1ScopeProps {
  /** Answers the queries of the elements inside, in place of `data` or `src`. */
  engine?: Value<g1.G1Scope["engine"]>;
  /** The column of dates, or of years, that `period` and `compare` go by. */
  time?: Value<g1.G1Scope["time"]>;
  /** The rows to show: `2024`, `2024-Q1`, `2024-03`, `2024-W09`, a day, `from..to`, `this month`, `last year`, `last 28 days` or `all`, the default. `_period` in the URL wins. */
  period?: Value<g1.G1Scope["period"]>;
  /** What measures are compared with: `previous`, `year`, a period, or `none`, the default. `_compare` in the URL wins. */
  compare?: Value<g1.G1Scope["compare"]>;
  /** The month that years and quarters count from, from 1 to 12. Default: 1. */
  fiscalYearStart?: Value<g1.G1Scope["fiscalYearStart"]>;
  /** The month that years and quarters count from, from 1 to 12. Default: 1. */
  "fiscal-year-start"?: Value<g1.G1Scope["fiscalYearStart"]>;
  /** A column with two values to compare, `actual` and `expected`, in place of two periods. */
  compareBy?: Value<g1.G1Scope["compareBy"]>;
  /** A column with two values to compare, `actual` and `expected`, in place of two periods. */
  "compare-by"?: Value<g1.G1Scope["compareBy"]>;
  /** With `compare-by`, the value for what happened. */
  actual?: Value<g1.G1Scope["actual"]>;
  /** With `compare-by`, the value for what should have happened. */
  expected?: Value<g1.G1Scope["expected"]>;
  /** Where the state goes: `#`, `pushState`, "" to load a page, or a selector whose `src` links change. */
  target?: Value<g1.G1Scope["target"]>;
  /** Which elements are triggers. Default: `.urlfilter`. */
  selector?: Value<g1.G1Scope["selector"]>;
  /** For links: `add`, `del` or `toggle`. For highlights: `hover` or `click`. */
  mode?: Value<g1.G1Scope["mode"]>;
  /** The trigger's attribute that holds its query or its classes. Default: `href`, `data-classes`. */
  attr?: Value<g1.G1Scope["attr"]>;
  /** The event that sets a trigger off. Default: a click, a field's input, or a form's submit. */
  event?: Value<g1.G1Scope["event"]>;
  /** Drops keys that have no value. */
  removeEmpty?: Value<g1.G1Scope["removeEmpty"]>;
  /** Drops keys that have no value. */
  remove?: Value<g1.G1Scope["removeEmpty"]>;
  /** The attribute of a selector's target that holds its address. Default: `src`. */
  srcAttribute?: Value<g1.G1Scope["srcAttribute"]>;
  /** The attribute of a selector's target that holds its address. Default: `src`. */
  "data-src"?: Value<g1.G1Scope["srcAttribute"]>;
  /** Keeps this dashboard's keys apart from others on the page, as `namespace:key`. */
  namespace?: Value<g1.G1Scope["namespace"]>;
  /** The classes that a highlight toggles, separated by spaces. Default: `active`. */
  classes?: Value<g1.G1Scope["classes"]>;
  /** An array of objects, or a `Table`. It wins over `src`, and is never changed. JSON in the attribute. */
  data?: Value<g1.G1Scope["data"]>;
  /** The address of a data file. */
  src?: Value<g1.G1Scope["src"]>;
  /** `src` is a server, which does the filtering and grouping. Without it, the first answer tells. */
  remote?: Value<g1.G1Scope["remote"]>;
  /** Options for reading `src`, as for `readTable`. JSON in the attribute. */
  readOptions?: Value<g1.G1Scope["readOptions"]>;
  /** Options for reading `src`, as for `readTable`. JSON in the attribute. */
  "read-options"?: Value<g1.G1Scope["readOptions"]>;
  /** Headers, credentials and other options for every request, as for `fetch`. JSON in the attribute. */
  fetchOptions?: Value<g1.G1Scope["fetchOptions"]>;
  /** Headers, credentials and other options for every request, as for `fetch`. JSON in the attribute. */
  "fetch-options"?: Value<g1.G1Scope["fetchOptions"]>;
  /** The only keys of the URL, other than filters, to pass on to an endpoint. Default: a table passes on all that are safe, and other elements none. */
  forwardKeys?: Value<g1.G1Scope["forwardKeys"]>;
  /** The only keys of the URL, other than filters, to pass on to an endpoint. Default: a table passes on all that are safe, and other elements none. */
  "forward-keys"?: Value<g1.G1Scope["forwardKeys"]>;
}

export type G1ScopeEventMap = Pick<
  g1.G1ScopeEvents & { error: g1.G1ErrorEvent },
  "urlfilter" | "urlchange" | "highlight" | "error"
>;

export interface InsightTreeProps {
  /** The columns or expressions to group by, from the top, or `auto` to follow the causes. Default: up to three category columns. */
  groups?: Value<g1.InsightTree["groups"]>;
  /** The figure to break down and rank by: a defined measure, an expression, or a column to sum. */
  measure?: Value<g1.InsightTree["measure"]>;
  /** A group with fewer rows is not ranked as an insight. It still counts in the totals. */
  minRows?: Value<g1.InsightTree["minRows"]>;
  /** A group with fewer rows is not ranked as an insight. It still counts in the totals. */
  "min-rows"?: Value<g1.InsightTree["minRows"]>;
  /** The figures to work out: measures, columns to sum, or `column:avg`, `:min`, `:max`, `:count`. Default: `measure`, else up to three numbers. */
  metrics?: Value<g1.InsightTree["metrics"]>;
  /** A metric, `-metric` or arithmetic, where lowest is worst. Default: first metric, largest first. */
  impact?: Value<g1.InsightTree["impact"]>;
  /** What happened: a column, or a function of a row. With `expected`, it sets the default metrics and impact. */
  actual?: Value<g1.InsightTree["actual"]>;
  /** What should have happened, given like `actual`. */
  expected?: Value<g1.InsightTree["expected"]>;
  /** Shows the causes of the gap above the tree, or with `measure` its bridge. Reading it gives the causes, as `explain` does. */
  causes?: Value<g1.InsightTree["causes"]>;
  /** Ranks by this, highest first, in place of impact × surprise. Written like `impact`. */
  rankBy?: Value<g1.InsightTree["rankBy"]>;
  /** Ranks by this, highest first, in place of impact × surprise. Written like `impact`. */
  "rank-by"?: Value<g1.InsightTree["rankBy"]>;
  /** The order of siblings: `x`, `-x`, or JSON with one for each group. Default: as in the data. */
  sort?: Value<g1.InsightTree["sort"]>;
  /** The name of the root row. Default: "Total". */
  totalGroup?: Value<g1.InsightTree["totalGroup"]>;
  /** The name of the root row. Default: "Total". */
  "total-group"?: Value<g1.InsightTree["totalGroup"]>;
  /** Shows the insights up to this rank. Default: 3, unless `level` is set. */
  rank?: Value<g1.InsightTree["rank"]>;
  /** Shows the levels down to this one. The root is level 0. */
  level?: Value<g1.InsightTree["level"]>;
  /** Shows only the insight at `rank`. */
  exactRank?: Value<g1.InsightTree["exactRank"]>;
  /** Shows only the insight at `rank`. */
  "exact-rank"?: Value<g1.InsightTree["exactRank"]>;
  /** Counts leaves only, and shows the one at `rank`. */
  leaf?: Value<g1.InsightTree["leaf"]>;
  /** Also shows the siblings of each shown row. */
  showSiblings?: Value<g1.InsightTree["showSiblings"]>;
  /** Also shows the siblings of each shown row. */
  "show-siblings"?: Value<g1.InsightTree["showSiblings"]>;
  /** Shows the rank slider, expand and collapse all, the buttons that change levels, search and copy, and the sentence. */
  controls?: Value<g1.InsightTree["controls"]>;
  /** The figures to show: names, or `{ name, title, format }`. Default: the metrics and the impact. */
  columns?: Value<g1.InsightTree["columns"]>;
  /** Takes a row and its cells (rank, group, then each figure), and returns the cells to show. */
  renderRow?: Value<g1.InsightTree["renderRow"]>;
  /** An array of objects, or a `Table`. It wins over `src`, and is never changed. JSON in the attribute. */
  data?: Value<g1.InsightTree["data"]>;
  /** The address of a data file. */
  src?: Value<g1.InsightTree["src"]>;
  /** `src` is a server, which does the filtering and grouping. Without it, the first answer tells. */
  remote?: Value<g1.InsightTree["remote"]>;
  /** Options for reading `src`, as for `readTable`. JSON in the attribute. */
  readOptions?: Value<g1.InsightTree["readOptions"]>;
  /** Options for reading `src`, as for `readTable`. JSON in the attribute. */
  "read-options"?: Value<g1.InsightTree["readOptions"]>;
  /** Headers, credentials and other options for every request, as for `fetch`. JSON in the attribute. */
  fetchOptions?: Value<g1.InsightTree["fetchOptions"]>;
  /** Headers, credentials and other options for every request, as for `fetch`. JSON in the attribute. */
  "fetch-options"?: Value<g1.InsightTree["fetchOptions"]>;
  /** The only keys of the URL, other than filters, to pass on to an endpoint. Default: a table passes on all that are safe, and other elements none. */
  forwardKeys?: Value<g1.InsightTree["forwardKeys"]>;
  /** The only keys of the URL, other than filters, to pass on to an endpoint. Default: a table passes on all that are safe, and other elements none. */
  "forward-keys"?: Value<g1.InsightTree["forwardKeys"]>;
}

export type InsightTreeEventMap = Pick<
  g1.InsightTreeEvents & { error: g1.G1ErrorEvent },
  "insight" | "toggle" | "urlfilter" | "error"
>;

export interface RadarPlotProps {
  /** The column or function that puts a row in a ring. Default: `level`, else a category column. */
  level?: Value<g1.RadarPlot["level"]>;
  /** The column or function that puts a row in a wedge. Default: `spoke`, else a category column. */
  spoke?: Value<g1.RadarPlot["spoke"]>;
  /** The levels to show, from the centre: a list, or a function of their counts. Default: all. */
  levels?: Value<g1.RadarPlot["levels"]>;
  /** The spokes to show, clockwise. Written like `levels`. */
  spokes?: Value<g1.RadarPlot["spokes"]>;
  /** Takes a level and its index, and returns its inner and outer radius in pixels. */
  levelScale?: Value<g1.RadarPlot["levelScale"]>;
  /** Takes a spoke and its index, and returns its start and end in degrees from 12 o'clock. */
  spokeScale?: Value<g1.RadarPlot["spokeScale"]>;
  /** What to colour dots by: a column, a function, or a scale config (JSON in the attribute). */
  color?: Value<g1.RadarPlot["color"]>;
  /** What a dot's area shows. Written like `color`. */
  size?: Value<g1.RadarPlot["size"]>;
  /** What chooses a dot's mark: a column, a function, or `{ metric, domain, range }` (JSON in the attribute). */
  shape?: Value<g1.RadarPlot["shape"]>;
  /** The column or function that names a dot. For a list or panel, the default is `name`, else a column of text. */
  label?: Value<g1.RadarPlot["label"]>;
  /** Numbers the dots, and lists them by spoke and level. */
  list?: Value<g1.RadarPlot["list"]>;
  /** The column or function that gives the text of the selected dot's panel. */
  description?: Value<g1.RadarPlot["description"]>;
  /** The column or function that gives the address to link to from that panel. */
  link?: Value<g1.RadarPlot["link"]>;
  /** `{ title, format, cells, orient }`, or `false` for no legend. JSON in the attribute. */
  legend?: Value<g1.RadarPlot["legend"]>;
  /** An array of objects, or a `Table`. It wins over `src`, and is never changed. JSON in the attribute. */
  data?: Value<g1.RadarPlot["data"]>;
  /** The address of a data file. */
  src?: Value<g1.RadarPlot["src"]>;
  /** `src` is a server, which does the filtering and grouping. Without it, the first answer tells. */
  remote?: Value<g1.RadarPlot["remote"]>;
  /** Options for reading `src`, as for `readTable`. JSON in the attribute. */
  readOptions?: Value<g1.RadarPlot["readOptions"]>;
  /** Options for reading `src`, as for `readTable`. JSON in the attribute. */
  "read-options"?: Value<g1.RadarPlot["readOptions"]>;
  /** Headers, credentials and other options for every request, as for `fetch`. JSON in the attribute. */
  fetchOptions?: Value<g1.RadarPlot["fetchOptions"]>;
  /** Headers, credentials and other options for every request, as for `fetch`. JSON in the attribute. */
  "fetch-options"?: Value<g1.RadarPlot["fetchOptions"]>;
  /** The only keys of the URL, other than filters, to pass on to an endpoint. Default: a table passes on all that are safe, and other elements none. */
  forwardKeys?: Value<g1.RadarPlot["forwardKeys"]>;
  /** The only keys of the URL, other than filters, to pass on to an endpoint. Default: a table passes on all that are safe, and other elements none. */
  "forward-keys"?: Value<g1.RadarPlot["forwardKeys"]>;
}

export type RadarPlotEventMap = Pick<
  g1.RadarPlotEvents & { error: g1.G1ErrorEvent },
  "select" | "urlfilter" | "error"
>;

import type { Formatter } from "../../core/format/formatter.js";
import type { SearchList } from "../../core/url/search.js";
import type { Column } from "./columns.js";
import { PIECES, type TemplateOptions } from "./options.js";
import type { SourcedPage } from "./page-request.js";
import { type PageView, plainView, type ViewOptions } from "./page-view.js";
import type { CustomView } from "./templates/customise.js";

export type BuiltView = PageView & Partial<CustomView>;

/** The options that shape a view, other than `columns`. */
export function customOptions(host: TemplateOptions): unknown[] {
  const templates = PIECES.map((piece) => piece !== "add" && host[`${piece}Template`]);
  const targets = PIECES.map((piece) => host[`${piece}Target`]);
  return [host.transform, host.rowTemplate, host.table === "grid", ...templates, ...targets];
}

const isCustom = ({ template, link, format }: Column): boolean =>
  !!template || (!!link && link !== true) || (!!format && typeof format !== "object");

/** A plain table is ready at once. The code for the author's functions loads when it is needed. */
export function buildView(
  host: Element & ViewOptions & TemplateOptions,
  page: SourcedPage,
  args: SearchList,
  format: Formatter,
): BuiltView | Promise<BuiltView> {
  const from = { page, args, format };
  const view = host.transform ? undefined : plainView(host, from);
  if (view && !view.all.some(isCustom) && !customOptions(host).some(Boolean)) return view;
  return import("./templates/customise.js").then(async ({ customise, transformed }) =>
    customise(host, view ?? plainView(host, from, await transformed(host, page, args))),
  );
}

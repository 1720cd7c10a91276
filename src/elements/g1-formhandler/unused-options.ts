import { noEffect } from "../../data/strings/common.js";
import { unusedSourceOptions } from "../shared/data-element.js";
import type { TableColumn } from "./page/columns.js";
import { PAGE_SIZES, PIECES, type TableHost } from "./page/options.js";
import type { PageView } from "./page/view.js";

/** Warnings for the table's options that have no effect. */
export function unusedOptions(host: TableHost, { all }: PageView): string[] {
  const { icon, table, edit, add, target, rowTemplate, tableTemplate } = host;
  const writes = !!(edit || add);
  const own: Record<string, Record<string, unknown>> = {
    table: { "row-template": rowTemplate, edit },
    size: { "size-values": `${host.sizeValues ?? PAGE_SIZES}` !== `${PAGE_SIZES}` },
    export: { "export-formats": host.exportFormats },
  };
  return [
    ...unusedSourceOptions(host),
    ...PIECES.flatMap((piece) => {
      const options = {
        [`${piece}-template`]: piece !== "add" && host[`${piece}Template`],
        [`${piece}-target`]: host[`${piece}Target`],
        ...own[piece],
      };
      return noEffect(!host[piece] && options, `while \`${piece}\` is off`);
    }),
    ...noEffect(table !== "grid" && { icon }, 'without `table="grid"`'),
    ...noEffect(table === "grid" && !!rowTemplate && { icon }, "with `row-template`"),
    ...noEffect(!!tableTemplate && { "row-template": rowTemplate }, "with `table-template`"),
    ...noEffect(
      !host.onhashchange && target !== "none" && { target },
      "while `onhashchange` is off",
    ),
    ...noEffect(
      !writes && { editable: all.some(({ editable }) => editable) },
      "without `edit` or `add`",
    ),
    ...all.flatMap(unusedFormat),
  ];
}

function unusedFormat({ name, type, format, values }: TableColumn): string[] {
  if (typeof format === "function" || values.length === 0) return [];
  const library = { number: "numeral", date: "moment" }[type as string];
  if (!library) return noEffect({ format }, `on \`${name}\`, which holds no numbers or dates`);
  const isMissing = typeof format === "string" && !(library in globalThis);
  return noEffect(isMissing && { format }, `on \`${name}\` without the \`${library}\` library`);
}

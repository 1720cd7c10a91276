// Saves all matching rows, sorted, with the columns that are shown.
import { html, type TemplateResult } from "lit";
import { finishInSlices } from "../../../data/steps.js";
import { strings } from "../../../data/strings/table.js";
import { url } from "../../../data/url/url.js";
import { exportFile } from "../../../query/export.js";
import type { Answer } from "../../../query/model/engine.js";
import { parseJson } from "../../shared/controllers/attributes.js";
import { renderError } from "../../shared/states.js";
import type { TableContext } from "../controls/context.js";
import type { PageView } from "../page/view.js";
import { asShown } from "./export-table.js";

const FORMATS = { xlsx: "Excel", csv: "CSV", json: "JSON", html: "HTML" };

/** A browser may start to read a download some time after the click. */
const KEEP_FILE_FOR = 60_000;

export function renderExportMenu(
  table: TableContext,
  view: PageView,
  close: () => void,
): TemplateResult | TemplateResult[] {
  let formats: Record<string, string>;
  try {
    formats = parseJson(table.host.exportFormats, "export-formats") ?? FORMATS;
  } catch (error) {
    return renderError(error as Error);
  }
  return Object.entries(formats).map(([format, label]) => {
    const choose = () => {
      close();
      table.notices.run(() => download(table, view, format));
    };
    return html`<button class="item" @click=${choose}>
      <span>${label}</span><span class="state">.${format}</span>
    </button>`;
  });
}

async function download(
  { host, notices }: TableContext,
  view: PageView,
  format: string,
): Promise<void> {
  const { protocol, file } = url.parse(host.src);
  const stem = (!/^(blob|data)$/.test(protocol) && file.replace(/\.\w+$/, "")) || "data";
  const filename = `${stem}.${format}`;
  notices.show(strings.exporting, "busy");
  const columns = view.columns.filter(({ isData }) => isData).map(({ name }) => name);
  const { dataset, asked } = view.page;
  let isAsShown =
    !host.transform &&
    view.columns.every(
      ({ isData, name, title }) => isData && (title === name || format === "json"),
    );
  const shape = (answer: Answer) => {
    isAsShown = true;
    return asShown(host, view, answer, format === "json");
  };
  const href = URL.createObjectURL(
    await finishInSlices(exportFile(dataset, asked, { format, filename, columns }, shape)),
  );
  notices.show(isAsShown ? undefined : strings.exportedByServer, "failure");
  Object.assign(document.createElement("a"), { href, download: filename }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_FILE_FOR);
}

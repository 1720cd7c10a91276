import { readTable } from "./dist/cdn/g1.js";
import { $, withCode } from "./playground/dom.js";
import { onFile } from "./playground/picker.js";

const SCRIPT = '<script type="module" src="node_modules/g1-elements/dist/cdn/auto.js"></script>';

const dashboard = $("g1-dashboard");
let file, reading;

onFile(open, showError);
$("#options").addEventListener("change", read);
$("#options").addEventListener("submit", (event) => event.preventDefault());
$("#copy").addEventListener("click", copy);
for (const type of ["urlfilter", "popstate"]) addEventListener(type, showHtml);

function open(chosen) {
  file = chosen;
  // The last file's filters and measures mean nothing to this one.
  if (location.hash) location.hash = "";
  $("#options").reset();
  $("#drop").classList.add("filled");
  $("#file-name").textContent = file.name;
  $("#workspace").hidden = true;
  read();
}

function readOptions() {
  const options = Object.fromEntries([...new FormData($("#options"))].filter(([, value]) => value));
  if (options.dayFirst) options.dayFirst = options.dayFirst === "true";
  const pairs = options.types?.split(",").map((pair) => pair.split(/:(?=[^:]*$)/));
  if (pairs)
    options.types = Object.fromEntries(pairs.map((pair) => pair.map((text) => text.trim())));
  return options;
}

async function read() {
  reading?.abort();
  const { signal } = (reading = new AbortController());
  const progress = Object.assign($("#progress"), { hidden: false, value: 0 });
  const onProgress = ({ loaded, total }) => (progress.value = total ? loaded / total : 0);
  const options = readOptions();
  $("#file-size").textContent = "Reading…";
  try {
    const data = await readTable(file, { ...options, signal, onProgress });
    // `data` is what it draws. The other two are for the HTML.
    Object.assign(dashboard, {
      data,
      src: encodeURIComponent(file.name),
      readOptions: Object.keys(options).length > 0 ? options : undefined,
    });
    $("#file-size").textContent =
      `${count(data.length, "row")}, ${count(data.columns.length, "column")}`;
    showError(undefined);
    showHtml();
  } catch (error) {
    if (signal.aborted) return;
    $("#file-size").textContent = "";
    showError(error);
    // The options may be the cure.
    $("details").open = true;
  }
  progress.hidden = true;
  $("#workspace").hidden = false;
}

async function showHtml() {
  await dashboard.settled;
  $("#snippet").textContent = [...startingState(), SCRIPT, dashboard.html].join("\n");
  $("#copied").textContent = "";
}

/** Filters live in the address, so the page starts at this one unless its link has another. */
function startingState() {
  const isFilter = (pair) => /^([^_]|_q=|_blank=)/.test(pair);
  const filters = location.hash.replace(/^#\??/, "").split("&").filter(isFilter);
  if (filters.length === 0) return [];
  const hash = `#?${filters.join("&")}`.replace(/["<\\]|[^!-~]/gu, encodeURIComponent);
  return [`<script>if (!location.hash) history.replaceState(null, "", "${hash}");</script>`];
}

function showError(error) {
  $("#error").hidden = !error;
  $("#result").hidden = !!error;
  $("#error").replaceChildren(...withCode(error?.message ?? ""));
}

async function copy() {
  try {
    await navigator.clipboard.writeText($("#snippet").textContent);
    $("#copied").textContent = "Copied";
  } catch {
    getSelection().selectAllChildren($("#snippet"));
    $("#copied").textContent = "Selected: press Ctrl+C or ⌘C";
  }
}

function count(number, noun) {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

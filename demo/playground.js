import { readTable } from "./dist/cdn/g1.js";
import { adoptChoice, impactIdeas, keepUsable, setUse, toAttributes } from "./playground/choice.js";
import { drawColumns } from "./playground/columns.js";
import { drawComparison, startComparison, toFunctions, toScript } from "./playground/comparison.js";
import { $, create, withCode } from "./playground/dom.js";
import { onFile } from "./playground/picker.js";
import { toSnippet } from "./playground/snippet.js";

const tree = $("insight-tree");

/** The file, what it read as, the types that were set by hand, and what the tree shows. */
const state = { file: undefined, table: undefined, types: new Map(), choice: undefined };
let reading;

onFile(open, showError);
$("#options").addEventListener("change", read);
$("#options").addEventListener("submit", (event) => event.preventDefault());
$("#impact").addEventListener("change", ({ target }) => {
  state.choice.impact = target.value.trim();
  draw();
});
$("#compare").addEventListener("change", ({ target: { id, value, checked } }) => {
  if (id === "mode") state.choice.comparison = startComparison(state.table, value);
  else state.choice.comparison[id] = id === "auto" ? checked : value;
  draw();
});
$("#copy").addEventListener("click", copy);

function open(file) {
  Object.assign(state, { file, table: undefined, types: new Map(), choice: undefined });
  $("#options").reset();
  $("#drop").classList.add("filled");
  $("#file-name").textContent = file.name;
  $("#workspace").hidden = true;
  read();
}

function readOptions() {
  const options = Object.fromEntries([...new FormData($("#options"))].filter(([, value]) => value));
  if (options.dayFirst) options.dayFirst = options.dayFirst === "true";
  if (state.types.size > 0) options.types = Object.fromEntries(state.types);
  return options;
}

async function read(event) {
  // Another sheet, separator or encoding can give other columns.
  if (/sheet|delimiter|encoding/.test(event?.target.name)) {
    state.types.clear();
    state.choice = undefined;
  }
  reading?.abort();
  const { signal } = (reading = new AbortController());
  const progress = Object.assign($("#progress"), { hidden: false, value: 0 });
  const onProgress = ({ loaded, total }) => (progress.value = total ? loaded / total : 0);
  $("#file-size").textContent = "Reading…";
  try {
    const table = await readTable(state.file, { ...readOptions(), signal, onProgress });
    const choice = state.choice ? keepUsable(state.choice, table) : await adoptChoice(tree, table);
    signal.throwIfAborted();
    Object.assign(state, { table, choice });
    $("#file-size").textContent =
      `${count(table.length, "row")}, ${count(table.columns.length, "column")}`;
    showError(undefined);
    draw();
  } catch (error) {
    if (signal.aborted) return;
    state.table = undefined;
    $("#file-size").textContent = "";
    showError(error);
    // The options may be the cure.
    $("details").open = true;
  }
  progress.hidden = true;
  $("#workspace").hidden = false;
  $("#columns").hidden = $("#result").hidden = !state.table;
}

function draw() {
  const { file, table, choice, types } = state;
  drawColumns($("#columns tbody"), table, choice, {
    onType(name, type) {
      types.set(name, type);
      read();
    },
    onUse(name, use) {
      setUse(choice, name, use);
      draw();
    },
  });
  const { comparison } = choice;
  drawComparison(table, comparison);
  $("#impact").value = choice.impact;
  $("#impact").placeholder = comparison ? "Largest shortfall first" : "Largest first";
  $("#impacts").replaceChildren(...impactIdeas(choice).map((value) => create("option", { value })));

  // The tree on this page gets the very attributes that the listing shows.
  const attributes = toAttributes(choice);
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) tree.removeAttribute(name);
    else tree.setAttribute(name, value);
  }
  const { actual, expected } = comparison?.by ? toFunctions(comparison) : attributes;
  Object.assign(tree, { data: table, actual, expected });
  const script = comparison?.by ? `\n${toScript(comparison)}` : "";
  $("#snippet").textContent = toSnippet(file.name, readOptions(), attributes) + script;
  $("#copied").textContent = "";
}

function showError(error) {
  $("#error").hidden = !error;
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

// The three tables behind one interface, as each comes, but for row animation. Runs in a page.
// `open` resolves once rows are in the DOM, and so does each method of what it returns.
import "/dist/cdn/g1-formhandler.js";
import "/bench/node_modules/ag-grid-community/dist/ag-grid-community.min.js";
import { TabulatorFull } from "/bench/node_modules/tabulator-tables/dist/js/tabulator_esm.min.mjs";
import { nextFrame } from "/bench/timing.js";

const href = "/bench/node_modules/tabulator-tables/dist/css/tabulator.min.css";
const sheet = Object.assign(document.createElement("link"), { rel: "stylesheet", href });
await new Promise((resolve) => (document.head.appendChild(sheet).onload = resolve));

const isNumber = (data, field) => typeof data[0][field] === "number";

async function ours(box, data) {
  const table = Object.assign(document.createElement("g1-formhandler"), { data });
  let query = {};
  const show = (next) => {
    history.replaceState(null, "", `#?${new URLSearchParams((query = next))}`);
    window.dispatchEvent(new Event("hashchange"));
    return table.settled;
  };
  await box.appendChild(table).settled;
  return {
    sort: (field) => show({ ...query, _sort: field }),
    above: (field, bound) => show({ ...query, [`${field}>`]: bound }),
    contains: (field, text) => show({ ...query, [`${field}~`]: text }),
    reset: () => show({}),
    firstId: () => table.shadowRoot.querySelector("td").textContent,
    close: () => table.remove(),
  };
}

async function agGrid(box, data) {
  const columnDefs = Object.keys(data[0]).map((field) => ({ field, filter: true }));
  const api = window.agGrid.createGrid(box, { columnDefs, rowData: data, animateRows: false });
  const firstCell = () => box.querySelector('[row-index="0"] [col-id="id"]');
  // It draws cells in later frames, so wait until the first one shows what its model holds.
  const drawn = async () => {
    const isCurrent = () =>
      firstCell()?.textContent === `${api.getDisplayedRowAtIndex(0)?.data.id}`;
    while (!isCurrent()) await nextFrame();
  };
  const sortBy = (state) => api.applyColumnState({ state, defaultState: { sort: null } });
  const filterBy = (field, filterType, type, filter) =>
    api.setFilterModel({ [field]: { filterType, type, filter } });
  await drawn();
  return {
    sort: (colId) => drawn(sortBy([{ colId, sort: "asc" }])),
    above: (field, bound) => drawn(filterBy(field, "number", "greaterThan", bound)),
    contains: (field, text) => drawn(filterBy(field, "text", "contains", text)),
    reset: () => drawn(sortBy([]), api.setFilterModel(null)),
    firstId: () => firstCell().textContent,
    close: () => api.destroy(),
  };
}

async function tabulator(box, data) {
  const columns = Object.keys(data[0]).map((field) => ({
    field,
    title: field,
    sorter: isNumber(data, field) ? "number" : "string",
  }));
  const table = new TabulatorFull(box, { columns, data, height: box.clientHeight });
  await new Promise((resolve) => table.on("tableBuilt", resolve));
  return {
    sort: (field) => table.setSort(field, "asc"),
    above: (field, bound) => table.setFilter(field, ">", bound),
    contains: (field, text) => table.setFilter(field, "like", text),
    reset() {
      if (table.getSorters().length > 0) table.clearSort();
      if (table.getFilters().length > 0) table.clearFilter();
    },
    firstId: () => box.querySelector(".tabulator-cell").textContent,
    close: () => table.destroy(),
  };
}

export const GRIDS = { ours, "AG Grid": agGrid, Tabulator: tabulator };

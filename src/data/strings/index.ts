import { checkKeys } from "../table/check-keys.js";
import { strings as bridge } from "./bridge.js";
import { strings as chart } from "./chart.js";
import { changeStrings } from "./common.js";
import { strings as dashboard } from "./dashboard.js";
import { strings as dropdown } from "./dropdown.js";
import { strings as editor } from "./editor.js";
import { strings as filters } from "./filters.js";
import { strings as map } from "./map.js";
import { strings as period } from "./period.js";
import { strings as radar } from "./radar.js";
import { strings as scope } from "./scope.js";
import { strings as table } from "./table.js";
import { strings as tree } from "./tree.js";
import { strings as treeTools } from "./tree-tools.js";

// Every section exports the same object. Naming a section loads it, and gives its words their types.
const all = Object.assign(dropdown, {
  ...bridge,
  ...chart,
  ...dashboard,
  ...editor,
  ...filters,
  ...map,
  ...period,
  ...radar,
  ...table,
  ...scope,
  ...tree,
  ...treeTools,
});

export type Strings = { -readonly [Name in keyof typeof all]: string };

/** Every word that the interface shows. `{name}` marks a place for a value. */
export const strings: Readonly<Strings> = all;

/** Replaces some of the interface's words, for example to translate it. Elements redraw. */
export function setStrings(changes: Partial<Strings>): void {
  checkKeys(changes, "string", Object.keys(all));
  changeStrings(changes);
}

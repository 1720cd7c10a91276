import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { orExit, root, run } from "./run.mjs";

/** Installs a folder's packages, unless that was done since its lockfile last changed. */
export async function install(folder = ".") {
  const cwd = join(root, folder);
  const installed = join(cwd, "node_modules/.package-lock.json");
  const changed = (file) => statSync(file).mtimeMs;
  if (existsSync(installed) && changed(installed) >= changed(join(cwd, "package-lock.json")))
    return;
  console.log(`Installing packages in ${cwd}`);
  await orExit(run("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit"], { cwd }));
}

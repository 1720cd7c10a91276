// For tests of the package as a stranger gets it.
import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { promisify } from "node:util";

/** Runs a command in a folder and gives its output. A failure's message includes that output. */
export async function sh(cwd, command, ...args) {
  try {
    return (await promisify(execFile)(command, args, { cwd, maxBuffer: 2 ** 26 })).stdout;
  } catch (error) {
    throw Object.assign(error, { message: `${error.message}\n${error.stdout}` });
  }
}

/** A folder outside the checkout, removed when the tests end. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "g1-package-"));
  after(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Packs the build that is in dist/, and gives the tarball's path. */
export async function pack(folder) {
  const output = await sh(
    ".",
    "npm",
    "pack",
    "--ignore-scripts",
    "--silent",
    "--pack-destination",
    folder,
  );
  return join(folder, output.trim().split("\n").at(-1));
}

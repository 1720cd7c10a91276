// Runs the `g1-elements` command as a process of its own.
import { execFile, spawn } from "node:child_process";
import { resolve } from "node:path";
import { after } from "node:test";

export const BIN = resolve("dist/node/cli/main.js");

const running = [];
after(() => running.forEach((child) => child.kill()));

/** Resolves with its exit code and output, once it has ended. */
export function runCommand(args, options) {
  return new Promise((done) => {
    execFile(
      process.execPath,
      [BIN, ...args],
      { timeout: 60_000, ...options },
      (error, stdout, stderr) => done({ code: error?.code ?? 0, stdout, stderr }),
    );
  });
}

/** Resolves once it has printed its address. The first argument is the script. */
export function startCommand(args, options) {
  const child = spawn(process.execPath, [...args, "--port", "0"], options);
  running.push(child);
  let stderr = "";
  child.stderr.on("data", (text) => (stderr += text));
  return new Promise((done, fail) => {
    child.stdout.once("data", (text) => done({ url: String(text).trim(), child }));
    child.once("close", () => fail(new Error(`The command ended: ${stderr}`)));
  });
}

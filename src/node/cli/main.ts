#!/usr/bin/env node
// The `g1-elements` command. The address goes to stdout, and all else to stderr.
/// <reference types="node" />
import { readFile } from "node:fs/promises";
import { type CliArguments, HELP, readArguments } from "./arguments.js";
import { Lifetime } from "./lifetime.js";
import { writeReport } from "./report.js";
import { serve } from "./serve.js";
import { openSource } from "./source.js";
import { openBrowser, say } from "./terminal.js";

const lifetime = new Lifetime();

async function run(args: CliArguments): Promise<void> {
  if (args.help) return console.log(HELP);
  if (args.version) {
    const text = await readFile(new URL("../../../package.json", import.meta.url), "utf8");
    return console.log((JSON.parse(text) as { version: string }).version);
  }
  if (args.out !== undefined) return writeReport(args.out, args);
  const url = await serve(await openSource(args, lifetime), args);
  lifetime.isServing = true;
  console.log(url);
  say("Press Ctrl+C to stop.");
  if (args.open && process.stdout.isTTY) openBrowser(url);
}

try {
  await run(readArguments(process.argv.slice(2)));
} catch (error) {
  // What a signal cuts short fails too, and that is no news.
  if (!lifetime.isEnding) say(`g1-elements: ${(error as Error).message}`);
  await lifetime.end(1);
}

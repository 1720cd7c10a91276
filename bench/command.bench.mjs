// From typing the command to a painted dashboard, in a browser that is already open.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { launchBrowser } from "../scripts/browser.mjs";
import { report } from "./harness.mjs";

const ROUNDS = 3;
const browser = await launchBrowser();

async function timeCommand(file) {
  const context = await browser.createBrowserContext();
  const page = await context.newPage();
  await page.setViewport({ width: 1200, height: 800 });
  const start = performance.now();
  const path = `node_modules/vega-datasets/data/${file}`;
  const child = spawn(process.execPath, ["dist/node/cli/main.js", path, "--port", "0"]);
  try {
    const [address] = await once(child.stdout, "data");
    const listening = performance.now() - start;
    await page.goto(String(address).trim());
    await page.$eval("g1-dashboard", async (dashboard) => {
      await dashboard.settled;
      if (!dashboard.shadowRoot.querySelector("insight-tree").bridge) throw new Error("No bridge.");
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    });
    return { listening, painted: performance.now() - start };
  } finally {
    child.kill();
    await context.close();
  }
}

for (const [file, target] of [["birdstrikes.csv", { atMost: 3000 }], ["flights-3m.parquet"]]) {
  const runs = [];
  for (let round = 0; round < ROUNDS; round++) runs.push(await timeCommand(file));
  const { listening, painted } = runs.sort((a, b) => a.painted - b.painted)[ROUNDS >> 1];
  report(
    `${file}, every view painted`,
    painted,
    " ms",
    target,
    `address at ${listening.toFixed(0)} ms`,
  );
}
await browser.close();

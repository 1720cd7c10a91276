// Runs the suites, and ends with the count of their results.
//   test/elements   in a browser, under @web/test-runner, apart from each layout/
//   test/node       in Node, on DuckDB
//   test/e2e        in Node, driving a browser over the built package and the demo
//   test/release    the same, checking that all that was released still works
//   the rest        in Node, with no DOM
// --all adds the slow ones: long searches, test/e2e, test/release, Firefox and WebKit, PostgreSQL and
// ClickHouse, and test/package, which installs the package and four frameworks from the registry.
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { install } from "./install.mjs";
import { node, orExit, root } from "./run.mjs";

await install();

const all = process.argv.includes("--all");
const folder = mkdtempSync(join(tmpdir(), "g1-tests-"));
const total = { passed: 0, failed: 0 };
let suites = 0;

/** The files that wait for --all. */
const SLOW =
  /bridge\/(accuracy|engines)|causes\/statistics|gramex\/(remote|conformance)|io\/fuzz|node\/(dashboard|reader-files)/;

/** Runs a suite that writes `{ passed, failed }` to a file. A crash counts as a failure. */
async function count(suite) {
  const file = join(folder, `${suites++}.json`);
  const code = await suite(file);
  const written = existsSync(file) && readFileSync(file, "utf8");
  const { passed, failed } = written ? JSON.parse(written) : { passed: 0, failed: 0 };
  total.passed += passed;
  total.failed += failed || (code !== 0 || passed === 0 ? 1 : 0);
}

const testsIn = (suite) =>
  readdirSync(join(root, suite), { recursive: true })
    .map((name) => `${suite}/${name.replaceAll("\\", "/")}`)
    .filter((path) => path.endsWith(".test.js") && !path.includes("node_modules"));

const inNode =
  (tests, flags = []) =>
  (file) =>
    node([
      ...["--test", "--test-concurrency=1", ...flags],
      ...["--test-reporter=spec", "--test-reporter-destination=stdout"],
      ...[
        "--test-reporter=./test/support/count-reporter.js",
        `--test-reporter-destination=${file}`,
      ],
      ...tests,
    ]);

const inBrowser = (browser) => (file) =>
  node(["node_modules/@web/test-runner/dist/bin.js"], {
    env: { ...process.env, BROWSER: browser, COUNTS_FILE: file },
  });

const TYPESCRIPT = ["--import=tsx"];
const core = [
  ...["data", "io", "query", "engines", "analysis", "scripts"].flatMap((name) =>
    testsIn(`test/${name}`),
  ),
  ...testsIn("test/elements").filter((path) => path.includes("/layout/")),
];
const served = testsIn("test/node");
const built = [...testsIn("test/e2e"), ...testsIn("test/release")];
const isSlow = (path) => SLOW.test(path);
const isQuick = (path) => !isSlow(path);

async function runQuickInNode() {
  process.env.TEST_FILES = JSON.stringify(core.filter(isQuick));
  await count(inNode(["test/support/together.js"], TYPESCRIPT));
  await count(inNode(served.filter(isQuick), TYPESCRIPT));
}

// The elements' tests spend much of their time waiting for frames.
const runChromium = () => count(inBrowser("chromium"));
if (!all) await Promise.all([runChromium(), runQuickInNode()]);
else {
  await orExit(node(["scripts/build.mjs"]));
  await runQuickInNode();
  await runChromium();
  await count(inNode([...core, ...served].filter(isSlow), TYPESCRIPT));
  await count(inNode(built));
  for (const browser of ["firefox", "webkit"]) await count(inBrowser(browser));
  await count(inNode(testsIn("test/webkit")));
  await install("test/databases");
  await count(inNode(testsIn("test/databases"), TYPESCRIPT));
  await count(inNode(testsIn("test/package")));
}

rmSync(folder, { recursive: true });
console.log(`${total.passed} passed, ${total.failed} failed`);
process.exitCode = total.failed === 0 ? 0 : 1;

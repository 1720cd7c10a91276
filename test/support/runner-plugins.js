// The Node side of the browser tests.
import { writeFileSync } from "node:fs";
import { build } from "esbuild";

/** Serves packages that are not plain ES modules as one bundled module each. */
export function bundledPackages(names) {
  const prefix = "/__packages__/";
  const bundles = new Map();
  const bundle = async (name) => {
    const options = { bundle: true, format: "esm", platform: "browser", write: false };
    return (await build({ ...options, entryPoints: [name] })).outputFiles[0].text;
  };
  return {
    name: "bundled-packages",
    resolveImport: ({ source }) =>
      names.some((name) => source === name || source.startsWith(`${name}/`))
        ? prefix + source
        : undefined,
    async serve({ path }) {
      if (!path.startsWith(prefix)) return undefined;
      if (!bundles.has(path)) bundles.set(path, bundle(path.slice(prefix.length)));
      return { body: await bundles.get(path), type: "js" };
    },
  };
}

/** Gives tests the browser's real keyboard and mouse: `{ device, method, args }` goes to Puppeteer. */
export const inputPlugin = {
  name: "input",
  async executeCommand({ command, payload, session }) {
    if (command !== "input") return undefined;
    const page = session.browser.getPage(session.id);
    for (const { device, method, args } of payload) await (page[device] ?? page)[method](...args);
    return true;
  },
};

const testsIn = ({ tests = [], suites = [] } = {}) => [...tests, ...suites.flatMap(testsIn)];

/** Prints `{ passed, failed }`, and writes it to `COUNTS_FILE` if that is set. */
export const countReporter = {
  stop({ sessions }) {
    const counts = { passed: 0, failed: 0 };
    for (const session of sessions) {
      const tests = testsIn(session.testResults).filter(({ skipped }) => !skipped);
      const failed = tests.filter(({ passed }) => !passed).length;
      counts.passed += tests.length - failed;
      counts.failed += failed || (session.passed ? 0 : 1);
    }
    console.log(`In the browser: ${JSON.stringify(counts)}`);
    if (process.env.COUNTS_FILE) writeFileSync(process.env.COUNTS_FILE, JSON.stringify(counts));
  },
};

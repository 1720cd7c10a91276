import { esbuildPlugin } from "@web/dev-server-esbuild";
import { defaultReporter } from "@web/test-runner";
import { chromeLauncher } from "@web/test-runner-chrome";
import { launchOptions } from "./scripts/browser.mjs";
import { bundledPackages, countReporter, inputPlugin } from "./test/support/runner-plugins.js";
import { formhandlerRoutes } from "./test/support/formhandler-routes.js";
import { testRoutes } from "./test/support/routes.js";
import { webkitLauncher } from "./test/webkit/launcher.js";

export default {
  files: ["test/elements/**/*.test.js", "!**/layout/**"],
  hostname: "127.0.0.1",
  nodeResolve: { browser: true, exportConditions: ["browser"] },
  // Real keys and clicks go to the page in front, so only one runs at a time.
  concurrency: 1,
  browsers: [
    process.env.BROWSER === "webkit"
      ? webkitLauncher()
      : chromeLauncher({ launchOptions: await launchOptions() }),
  ],
  browserStartTimeout: 120_000,
  testsStartTimeout: 120_000,
  testsFinishTimeout: 600_000,
  testFramework: { config: { timeout: 30_000 } },
  testRunnerHtml: (framework) =>
    `<!doctype html><html lang="en"><body><script type="module" src="${framework}"></script></body></html>`,
  filterBrowserLogs: ({ args }) => !String(args[0]).includes("Lit is in dev mode"),
  middleware: [testRoutes, formhandlerRoutes],
  plugins: [
    bundledPackages(["fflate"]),
    esbuildPlugin({ ts: true, target: "es2022", tsconfig: "tsconfig.json" }),
    inputPlugin,
  ],
  reporters: [defaultReporter({ reportTestProgress: false }), countReporter],
};

// Finds a browser for tests and benchmarks, without downloading one.
import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

const CHROME_NAMES = ["google-chrome", "google-chrome-stable", "chromium", "chromium-browser"];
const CHROME_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
  "C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe",
];

function findProgram(names, places = []) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  return [...onPath, ...places].find((file) => existsSync(file));
}

/** Puppeteer's launch options for Chromium, or for Firefox if `BROWSER=firefox` is set. */
export async function launchOptions() {
  if (process.env.BROWSER === "firefox") return firefox();
  const args = ["--disable-background-networking", "--disable-component-update", "--disable-quic"];
  if (process.getuid?.() === 0) args.push("--no-sandbox");
  const executablePath = process.env.CHROME_PATH ?? findProgram(CHROME_NAMES, CHROME_PLACES);
  if (executablePath) return { executablePath, args, headless: true };
  if (process.platform === "linux") return { ...(await packagedChromium()), args };
  throw new Error("No Chrome or Chromium was found. Install one, or set CHROME_PATH.");
}

function firefox() {
  const places = ["/Applications/Firefox.app/Contents/MacOS/firefox"];
  const executablePath =
    process.env.FIREFOX_PATH ?? findProgram(["firefox", "firefox-esr"], places);
  if (!executablePath) throw new Error("No Firefox was found. Install it, or set FIREFOX_PATH.");
  return { browser: "firefox", executablePath, args: [], headless: true };
}

/** The Chromium inside @sparticuz/chromium, with the libraries and fonts that it carries. */
async function packagedChromium() {
  const { default: chromium } = await import("@sparticuz/chromium");
  // The package unpacks its libraries only on AWS Lambda, and does not export the function for it.
  const { inflate } = await import("../node_modules/@sparticuz/chromium/build/esm/lambdafs.js");
  const libraries = new URL(
    "../node_modules/@sparticuz/chromium/bin/al2023.tar.br",
    import.meta.url,
  );
  const folder = await inflate(fileURLToPath(libraries));
  const env = {
    ...process.env,
    LD_LIBRARY_PATH: [join(folder, "lib"), process.env.LD_LIBRARY_PATH].filter(Boolean).join(":"),
    FONTCONFIG_PATH: process.env.FONTCONFIG_PATH ?? join(tmpdir(), "fonts"),
  };
  return { executablePath: await chromium.executablePath(), headless: "shell", env };
}

/** Starts the browser under Puppeteer. */
export async function launchBrowser(args = []) {
  const { launch } = await import("puppeteer-core");
  const options = await launchOptions();
  return launch({ ...options, args: [...options.args, ...args], protocolTimeout: 600_000 });
}

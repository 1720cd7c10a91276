import { spawn } from "node:child_process";

/** One line on stderr. Text from a file must not move the cursor or retitle the window. */
export function say(message: string): void {
  console.error(message.replace(/\p{Cc}+/gu, " "));
}

/** "permission denied", from Node's "EACCES: permission denied, open 'a.csv'". */
export const reasonOf = ({ message }: Error): string =>
  /^E\w+: ([^,]+)/.exec(message)?.[1] ?? message;

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: "open", win32: "explorer" };

/** Opens the default browser. A failure is ignored, since the address has been printed. */
export function openBrowser(url: string): void {
  const opener = OPENERS[process.platform] ?? "xdg-open";
  spawn(opener, [url], { detached: true, stdio: "ignore" })
    .on("error", () => {})
    .unref();
}

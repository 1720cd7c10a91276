import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** Runs a program in the project's folder with its output shown, and resolves to its exit code. */
export function run(command, args, options = {}) {
  return new Promise((resolve, reject) => {
    // On Windows, npm is a batch file, which needs a shell.
    const shell = command === "npm" && process.platform === "win32";
    const child = spawn(command, args, { cwd: root, stdio: "inherit", shell, ...options });
    // A signal that ends this process ends its step too.
    const stop = () => child.kill() && process.exit(143);
    process.once("SIGTERM", stop);
    child.on("error", reject).on("close", (code) => {
      process.off("SIGTERM", stop);
      resolve(code ?? 1);
    });
  });
}

/** Runs a script with this Node. */
export const node = (args, options) => run(process.execPath, args, options);

/** Ends this process if a step failed. */
export async function orExit(step) {
  const code = await step;
  if (code !== 0) process.exit(code);
}

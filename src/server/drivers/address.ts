/** Which driver an address calls for. No error repeats the address, as it may hold a password. */
export function driverFor(database: string): "duckdb" | "postgres" | "clickhouse" {
  const [, scheme, rest] = /^([a-z][\w+.-]+):\/\/(.*)/is.exec(database) ?? [];
  if (!scheme) return "duckdb";
  // A driver would take the start of such a password for a host, or fall back on its default one.
  if (/#|[/?].*@/s.test(rest)) {
    throw new Error(
      "In a user's name or password, write `/` as %2F, `?` as %3F, `#` as %23 and `@` as %40.",
    );
  }
  if (/^postgres(ql)?$/i.test(scheme)) return "postgres";
  if (/^clickhouses?$/i.test(scheme)) return "clickhouse";
  throw new Error(
    `Give a file, a glob, \`postgres://\` or \`clickhouse://\`, not \`${scheme}://\`.`,
  );
}

export function withoutPassword(text: string, database: string): string {
  const inQuery = [...database.matchAll(/[?&](?:ssl)?password=([^&]+)/g)].map(([, value]) => value);
  const written = [/\/\/[^:/]*:(.+)@/.exec(database)?.[1] ?? [], inQuery].flat();
  const decode = (password: string) =>
    new URLSearchParams(`p=${password.replace(/[+&]/g, encodeURIComponent)}`).get("p")!;
  // One password may be a part of another, so the longest goes first.
  return [...written, ...written.map(decode)]
    .sort((a, b) => b.length - a.length)
    .reduce((rest, password) => rest.replaceAll(password, "…"), text);
}

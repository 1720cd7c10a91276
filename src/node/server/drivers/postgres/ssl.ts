// An address's `sslmode` and certificates, as libpq reads them. `pg` would verify the certificate in
// every mode, and never fall back.
/// <reference types="node" />
import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import type { ConnectionOptions } from "node:tls";
import { unknownName } from "../../../../data/table/names.js";

/** `no-verify` is `pg`'s own. */
const MODES = ["disable", "allow", "prefer", "require", "verify-ca", "verify-full", "no-verify"];

/** What `pg` means by its key `ssl`. */
const SSL_VALUES = new Map([
  ["true", "verify-full"],
  ["1", "verify-full"],
  ["0", "disable"],
  ["false", "disable"],
]);

const SSL_KEY = /^(ssl(mode|rootcert|crl|cert|key|password)?|uselibpqcompat)=/;

export interface SslPlan {
  /** The address without its SSL keys, which would override `attempts`. */
  connectionString: string;
  /** The ways to connect, in order. `false` is without SSL. */
  attempts: (ConnectionOptions | false)[];
}

export function planSsl(address: string): SslPlan {
  const [, base, search] = /^([^?]*)\??(.*)$/s.exec(address)!;
  const others = search.split("&").filter((pair) => !SSL_KEY.test(pair));
  const connectionString = `${base}?${others.join("&")}`;
  const given = Object.fromEntries(new URLSearchParams(search));
  const setting = (key: string) => given[key] || process.env[`PG${key.toUpperCase()}`] || undefined;
  const read = (key: string, usualName: string) => {
    const usual = join(homedir(), ".postgresql", usualName);
    const path = setting(key) ?? (existsSync(usual) ? usual : undefined);
    return path && readFileSync(path, "utf8");
  };

  const usesSystem = setting("sslrootcert") === "system";
  const mode =
    given.sslmode ||
    (SSL_VALUES.get(given.ssl) ?? given.ssl) ||
    setting("sslmode") ||
    (usesSystem ? "verify-full" : "prefer");
  if (!MODES.includes(mode)) throw unknownName("sslmode", mode, MODES);
  if (mode === "disable") return { connectionString, attempts: [false] };

  const ca = usesSystem ? undefined : read("sslrootcert", "root.crt");
  const ssl: ConnectionOptions = {
    ca,
    crl: read("sslcrl", "root.crl"),
    cert: read("sslcert", "postgresql.crt"),
    key: read("sslkey", "postgresql.key"),
    passphrase: given.sslpassword,
    rejectUnauthorized: mode !== "no-verify" && (!!ca || usesSystem || mode.startsWith("verify")),
    // Anyone can get a certificate from a public authority, so with those the name is always checked.
    ...(ca && mode !== "verify-full" && { checkServerIdentity: () => undefined }),
  };
  // A certificate that was named in the address is never done without, unless the mode says so.
  const isNamed =
    !given.sslmode && (given.sslrootcert || given.sslcert || given.sslnegotiation === "direct");
  if (mode === "allow") return { connectionString, attempts: [false, ssl] };
  return { connectionString, attempts: mode === "prefer" && !isNamed ? [ssl, false] : [ssl] };
}

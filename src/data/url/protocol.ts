import { toText } from "../table/values.js";

/** The protocol that a browser would read in an address, such as `javascript:`, or "" for none. */
export function protocolOf(address: string, base?: string): string {
  try {
    return new URL(address, base).protocol;
  } catch {
    return "";
  }
}

/** An address, unless it is one that would run code. */
export function safeAddress(address: unknown): string | undefined {
  const text = address === false ? "" : toText(address);
  return text && /^(https?|mailto|tel|ftp):$/.test(protocolOf(text, "https://host"))
    ? text
    : undefined;
}

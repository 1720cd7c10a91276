import { unknownName } from "../table/names.js";
import {
  changeValues,
  formatSearch,
  parseSearch,
  type SearchChanges,
  type SearchList,
  toRecord,
  UPDATE_MODES,
  type UpdateMode,
} from "./search.js";

// The platform's URL class cannot hold a relative address such as `?a=1`, and rewrites what it is
// given. `PARTS` splits any text into the five parts of RFC 3986 and never fails.
const PARTS = /^(?:([a-z][a-z\d+.-]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/is;
const AUTHORITY = /^(?:(([^:]*)(?::(.*))?)@)?(.*?)(?::(\d*))?$/s;

interface UrlParts {
  protocol?: string;
  origin?: string;
  pathname: string;
  search?: string;
  hash?: string;
}

function split(href: string): UrlParts {
  const [, protocol, origin, pathname, search, hash] = PARTS.exec(href)!;
  return { protocol, origin, pathname, search, hash };
}

function assemble({ protocol, origin, pathname, search, hash }: UrlParts): Url {
  const start = (protocol ? `${protocol}:` : "") + (origin === undefined ? "" : `//${origin}`);
  return new Url(start + pathname + (search ? `?${search}` : "") + (hash ? `#${hash}` : ""));
}

/** An immutable parsed address, absolute or relative. A part that is missing is "". */
export class Url {
  /** Without the colon. */
  readonly protocol: string;
  /** All between `//` and the path: `user:password@host:port`. */
  readonly origin: string;
  readonly userinfo: string;
  readonly username: string;
  readonly password: string;
  readonly hostname: string;
  readonly port: string;
  readonly pathname: string;
  /** The path up to and including its last slash. */
  readonly directory: string;
  /** The path after its last slash. */
  readonly file: string;
  /** Without the `?`. */
  readonly search: string;
  /** Without the `#`. */
  readonly hash: string;
  /** The path, query and hash. */
  readonly relative: string;
  /** Each query key with its last value. */
  readonly searchKey: Readonly<Record<string, string>>;
  /** Each query key with all of its values. */
  readonly searchList: SearchList;

  constructor(readonly href: string) {
    const { protocol = "", origin, pathname, search = "", hash = "" } = split(href);
    const [, userinfo = "", username = "", password = "", hostname, port = ""] = AUTHORITY.exec(
      origin ?? "",
    )!;
    this.protocol = protocol;
    this.origin = origin ?? "";
    this.userinfo = userinfo;
    this.username = username;
    this.password = password;
    this.hostname = hostname;
    this.port = port;
    this.pathname = pathname;
    this.directory = pathname.slice(0, pathname.lastIndexOf("/") + 1);
    this.file = pathname.slice(this.directory.length);
    this.search = search;
    this.hash = hash;
    this.relative = pathname + (search && `?${search}`) + (hash && `#${hash}`);
    const lists = [...parseSearch(search)];
    this.searchList = Object.freeze(toRecord(lists));
    this.searchKey = Object.freeze(toRecord(lists.map(([key, values]) => [key, values.at(-1)!])));
    Object.freeze(this);
  }

  toString(): string {
    return this.href;
  }

  /**
   * Follows a link from this address.
   * @param options `query: false` or `hash: false` keeps this address's query or hash.
   */
  join(other: string | Url, { query = true, hash = true } = {}): Url {
    const [base, link] = [split(this.href), split(String(other))];
    const isAbsolute = link.protocol !== undefined || link.origin !== undefined;
    const isSamePage = !isAbsolute && link.pathname === "";
    const directory = this.directory || (base.origin === undefined ? "" : "/");
    const path = isAbsolute || link.pathname[0] === "/" ? link.pathname : directory + link.pathname;
    return assemble({
      protocol: link.protocol ?? base.protocol,
      origin: isAbsolute ? link.origin : base.origin,
      pathname: isSamePage ? base.pathname : withoutDots(path),
      search: query ? (link.search ?? (isSamePage ? base.search : "")) : base.search,
      hash: hash ? link.hash : base.hash,
    });
  }

  /**
   * Changes the query. By default each key's values are replaced, and `null` removes the key.
   * @param mode `add`, `del` or `toggle`, or one for each key, as in `"a=del&b=add"`.
   */
  update(changes: SearchChanges, mode: UpdateMode | `${string}=${string}` = ""): Url {
    const lists = parseSearch(this.search);
    for (const [key, change] of Object.entries(changes)) {
      lists.set(key, changeValues(lists.get(key) ?? [], change, modeFor(key, mode)));
    }
    return assemble({ ...split(this.href), search: formatSearch(lists) });
  }
}

/** The mode that applies to a key, from one mode or a query string of them. */
export function modeFor(key: string, modes: string): string {
  const mode = modes.includes("=") ? (parseSearch(modes).get(key)?.[0] ?? "") : modes;
  if (mode === "" || UPDATE_MODES.includes(mode)) return mode;
  throw unknownName("mode", mode, UPDATE_MODES);
}

/** Resolves `.` and `..`. A relative path keeps the `..` that it cannot resolve. */
function withoutDots(path: string): string {
  const segments = path.split("/");
  if (/^\.\.?$/.test(segments.at(-1)!)) segments.push("");
  const kept: string[] = [];
  for (const segment of segments) {
    const isAtRoot = kept.length === 1 && kept[0] === "";
    if (segment === "." || (segment === ".." && isAtRoot)) continue;
    if (segment === ".." && kept.length > 0 && kept.at(-1) !== "..") kept.pop();
    else kept.push(segment);
  }
  return kept.join("/");
}

export const url = {
  /** Splits an address into its parts. Any text is accepted. */
  parse: (href: string | URL | Url = ""): Url => new Url(String(href)),
};

import { MAX_DEPTH, tooDeep } from "../base/checks.js";
import { countOf } from "../base/reading.js";
import { quote } from "../base/wording.js";
import { detach } from "../sheet/cells/distinct.js";

// eslint-disable-next-line no-control-regex -- JSON forbids these characters in a string.
const STRING = /"[^"\\\0-\x1F]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\0-\x1F]*)*"/y;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
/** Python writes the last two, though JSON has no such words. */
const WORD = /true|false|null|NaN|-?Infinity/y;
const WORDS: Record<string, unknown> = { true: true, false: false, null: null, NaN: null };

/** How far the window reaches ahead: enough to hold any token but a string. */
const LOOKAHEAD = 2048;

/**
 * Reads JSON a value at a time. Unlike `JSON.parse`, it can pause between rows, keeps keys in
 * their order and large integers in full, and gives the line of a fault in every engine.
 */
export class JsonScanner {
  /** The length of the whole text. */
  readonly length: number;
  /** The part of the text that is being read. Joining all of it would hold up the page. */
  #window = "";
  /** Where the window starts in the whole text. */
  #offset = 0;
  /** The place in the window. */
  #at = 0;
  #nextPiece = 0;

  constructor(
    private readonly pieces: readonly string[],
    private readonly subject: string,
  ) {
    this.length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  }

  get position(): number {
    return this.#offset + this.#at;
  }

  set position(position: number) {
    [this.#window, this.#offset, this.#nextPiece] = ["", 0, 0];
    while (this.#offset + this.pieces[this.#nextPiece].length <= position) {
      this.#offset += this.pieces[this.#nextPiece++].length;
    }
    this.#window = this.pieces[this.#nextPiece++];
    this.#at = position - this.#offset;
  }

  /** The next character that is not a space, or undefined at the end. */
  peek(): string | undefined {
    do {
      const text = this.#window;
      while (text.charCodeAt(this.#at) <= 32 || text[this.#at] === "\uFEFF") this.#at++;
    } while (this.#window.length - this.#at < LOOKAHEAD && this.#extend());
    return this.#window[this.#at];
  }

  /** Steps into the array or object that is next. Returns whether it has any items. */
  open(closer: "]" | "}"): boolean {
    this.peek();
    this.#at++;
    return !this.#accept(closer);
  }

  /** Steps past a comma or the closing bracket. Returns whether another item follows. */
  next(closer: "]" | "}"): boolean {
    if (this.#accept(",")) return true;
    if (this.#accept(closer)) return false;
    throw this.fault(`\`,\` or \`${closer}\``);
  }

  /** Reads a key and its colon. */
  key(): string {
    if (this.peek() !== '"') throw this.fault("a key in double quotes");
    const key = this.#string();
    if (!this.#accept(":")) throw this.fault("`:`");
    return key;
  }

  /** Reads any value. A number that a double cannot hold comes as its text. */
  value(depth = 0): unknown {
    const first = this.peek();
    if (first === '"') return this.#string();
    if (first === "[" || first === "{") return this.#nested(first, depth);
    const digits = this.#match(NUMBER);
    if (digits) {
      const number = Number(digits);
      const isLost = Math.abs(number) >= 2 ** 53 && (/^-?\d+$/.test(digits) || !isFinite(number));
      return isLost ? digits : number;
    }
    const word = this.#match(WORD);
    if (!word) throw this.fault("a value");
    return word in WORDS ? WORDS[word] : word;
  }

  /** Reads a whole row, whose own brackets do not count toward the nesting of its cells. */
  row(): unknown {
    return this.value(-1);
  }

  get line(): number {
    const text = this.pieces.slice(0, this.#nextPiece).join("");
    return 1 + (countOf("\n", text, this.position) || countOf("\r", text, this.position));
  }

  fault(expected: string): Error {
    const [rest] = this.#window.slice(this.#at, this.#at + 20).split(/[\r\n]/);
    const found = rest ? `found ${quote(rest)}` : "the file ends";
    return new SyntaxError(
      `${this.subject} is not valid JSON: on line ${this.line}, expected ${expected} but ${found}.`,
    );
  }

  #nested(opener: "[" | "{", depth: number): unknown {
    if (depth >= MAX_DEPTH) throw tooDeep({ subject: this.subject });
    const closer = opener === "[" ? "]" : "}";
    const items: unknown[] = [];
    for (let more = this.open(closer); more; more = this.next(closer)) {
      const key = opener === "{" ? this.key() : undefined;
      let value = this.value(depth + 1);
      if (typeof value === "string") value = detach(value);
      items.push(key === undefined ? value : [key, value]);
    }
    return opener === "[" ? items : Object.fromEntries(items as [string, unknown][]);
  }

  #string(): string {
    let literal = this.#match(STRING);
    while (!literal && this.#extend()) literal = this.#match(STRING);
    if (!literal) throw this.fault("text with a closing quote and valid escapes");
    return literal.includes("\\") ? (JSON.parse(literal) as string) : literal.slice(1, -1);
  }

  #accept(character: string): boolean {
    if (this.peek() !== character) return false;
    this.#at++;
    return true;
  }

  #match(pattern: RegExp): string | undefined {
    const start = (pattern.lastIndex = this.#at);
    if (!pattern.test(this.#window)) return undefined;
    return this.#window.slice(start, (this.#at = pattern.lastIndex));
  }

  /** Drops what has been read, and at least doubles what is ahead. Returns whether there was more. */
  #extend(): boolean {
    if (this.#nextPiece === this.pieces.length) return false;
    const parts = [this.#window.slice(this.#at)];
    for (let added = 0; added <= parts[0].length && this.#nextPiece < this.pieces.length;) {
      added += this.pieces[this.#nextPiece].length;
      parts.push(this.pieces[this.#nextPiece++]);
    }
    [this.#window, this.#offset, this.#at] = [parts.join(""), this.position, 0];
    return true;
  }
}

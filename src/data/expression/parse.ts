// Reads an expression with jsep. Its operators are global settings that a page may share with us, so
// they are left alone: it is given JavaScript's spelling of each token, and ours are put back after.
import jsep from "jsep";
import { call, type Expression } from "./expression.js";

const LONGEST = 1000;
const DEEPEST = 50;

/** What the names in an expression mean. An error from either is given its place. */
export interface Vocabulary {
  /** @param isInAggregate Whether the name stands inside an aggregate. */
  name(name: string, isInAggregate: boolean): Expression;
  /** An operator or a function. */
  call(name: string, args: Expression[]): Expression;
  isAggregate?(name: string): boolean;
}

/** The members of those of jsep's nodes that can come of our tokens. Each has only some. */
type Node = Record<"type" | "name" | "operator", string> &
  Record<"left" | "right" | "argument" | "callee", jsep.Expression>;

/** A name in brackets, a bare name, a number, text in quotes, or a sign. */
const TOKEN =
  /\[((?:[^\]]|\]\])*)\]|([\p{L}_$][\p{L}\p{M}\p{N}_$.]*)|((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)|'((?:[^']|'')*)'|[=!<>]=|<>|\*\*|&&|\|\||\S/giu;

/** `not` binds more loosely than a comparison, as `|` does with nothing on its left. */
const KEYWORDS: Record<string, string> = { and: "&&", or: "||", not: "$|" };

const FIXES: Record<string, string> = {
  "=": "Write `==`.",
  "<>": "Write `!=`.",
  "&&": "Write `and`.",
  "||": "Write `or`.",
  "!": "Write `not`.",
  '"': "Write text as 'text', and a name as [Net Sales].",
  "'": "Close the quote.",
  "[": "Close it with `]`.",
};

/** @param subject What the text is, for messages, such as "impact". */
export function parseExpression(text: string, subject: string, words: Vocabulary): Expression {
  const tokens = [...text.slice(0, LONGEST).replaceAll("−", "-").matchAll(TOKEN)];
  const fail = (reason: string, at = -1): never => {
    const place = tokens[at] ? ` (at character ${tokens[at].index + 1})` : "";
    throw new SyntaxError(`Cannot read ${subject} \`${text.slice(0, 200)}\`${place}: ${reason}`);
  };
  const refuse = (at: number) =>
    fail(`\`${tokens[at][0]}\` is not allowed there. ${FIXES[tokens[at][0]] ?? ""}`.trim(), at);
  if (text.length > LONGEST) fail(`it is longer than ${LONGEST} characters.`);

  let [depth, afterValue] = [0, false];
  const spelled = tokens.map(([token, ...kinds], at) => {
    const word = token.toLowerCase();
    // A column may be called OR, so a word is an operator only where one can stand.
    const isKeyword = afterValue ? word === "and" || word === "or" : word === "not";
    const isValue = !isKeyword && kinds.some((kind) => kind !== undefined);
    if (afterValue && (isValue || (token === "(" && !tokens[at - 1][2]))) {
      const hint = "Write a name with spaces as [Net Sales].";
      fail(`an operator is missing before \`${token}\`. ${hint}`, at);
    }
    depth += Number(token === "(") - Number(token === ")");
    if (depth > DEEPEST) fail(`it is more than ${DEEPEST} parentheses deep.`, at);
    const isSign = /^([-+*/<>()]|[=!<>]=)$/.test(token) || (token === "," && depth > 0);
    // Only a sign can come without a value on its left, and only a call can be empty.
    const isEmptyCall = token === ")" && tokens[at - 1]?.[0] === "(" && tokens[at - 2]?.[2];
    const needsValue = isSign && !/[-+(]/.test(token) && !isEmptyCall;
    if (!(isValue || isKeyword || isSign) || depth < 0 || (needsValue && !afterValue)) refuse(at);
    afterValue = isValue || token === ")";
    return isKeyword ? KEYWORDS[word] : isValue ? `_${at}` : token;
  });
  if (!afterValue) fail("it ends too soon.");
  if (depth > 0)
    fail(
      "a `(` is not closed.",
      tokens.findLastIndex(([token]) => token === "("),
    );

  /** The last token that has been turned into an expression. */
  let reached = -1;
  const placed = (at: number, make: () => Expression) => {
    try {
      return make();
    } catch (error) {
      return fail((error as Error).message, at);
    }
  };
  const next = (sign: string) => spelled.findIndex((one, at) => at > reached && one.includes(sign));
  const convert = (node: jsep.Expression, isInAggregate: boolean): Expression => {
    const inner = (part: jsep.Expression) => convert(part, isInAggregate);
    const { type, name, operator, left, right, argument, callee } = node as unknown as Node;
    if (type === "Identifier" && name !== "$") {
      const [, bracketed, bare, digits, quoted] = tokens[(reached = Number(name.slice(1)))];
      const value = digits ? Number(digits) : quoted?.replaceAll("''", "'");
      if (value !== undefined) return { kind: "literal", value };
      return placed(reached, () =>
        words.name(bare ?? bracketed.replaceAll("]]", "]"), isInAggregate),
      );
    }
    if (callee) {
      const at = (reached = Number((callee as jsep.Identifier).name.slice(1)));
      const called = tokens[at][0].toLowerCase();
      const isInside = isInAggregate || !!words.isAggregate?.(called);
      const args = (node as jsep.CallExpression).arguments.map((arg) => convert(arg, isInside));
      return placed(at, () => words.call(called, args));
    }
    if (!operator) return refuse(next(name ? "$" : ","));
    if (operator === "|" && left.name !== "$") return refuse(next("$"));
    const first = argument || operator === "|" ? [] : [inner(left)];
    const at = (reached = next(operator));
    const last = inner(argument ?? right);
    if (argument) return operator === "+" ? last : placed(at, () => words.call("negate", [last]));
    return placed(at, () => words.call(tokens[at][0].toLowerCase(), [...first, last]));
  };
  return convert(jsep(spelled.join(" ")), false);
}

/** The vocabulary of plain arithmetic. */
export function arithmetic(name: string, args: Expression[]): Expression {
  const text = args.find((arg) => arg.kind === "literal" && typeof arg.value === "string");
  if (text) throw new Error("`'` is not allowed there. Write a name with spaces as [Net Sales].");
  if (/^([-+*/]|negate)$/.test(name)) return call(name, ...args);
  throw new Error(`\`${name}\` is not allowed there. Use + - * / and parentheses.`);
}

import { withoutNoise } from "../table/aggregate.js";
import { getField, type Row, toNumber } from "../table/values.js";

const OPERATIONS = {
  "+": (a: number, b: number) => withoutNoise(a + b, Math.abs(a) + Math.abs(b)),
  "-": (a: number, b: number) => withoutNoise(a - b, Math.abs(a) + Math.abs(b)),
  "*": (a: number, b: number) => a * b,
  "/": (a: number, b: number) => a / b,
};
type Operator = keyof typeof OPERATIONS;

/** Arithmetic over the fields of a row. */
export type Expression =
  | { kind: "number"; value: number }
  | { kind: "field"; name: string }
  | { kind: "negate"; operand: Expression }
  | { kind: "binary"; operator: Operator; left: Expression; right: Expression };

/** How an expression finds the fields that it names. */
export interface Fields {
  has(name: string): boolean;
  /** The field's key in a row. Throws if there is no such field. */
  resolve(name: string): string;
}

const MAX_LENGTH = 1000;
const HINT = "Use + - * / and parentheses, and write a name with spaces as [Net Sales].";

/** A name in brackets, a bare name, a number, or any other one character. */
const TOKEN =
  /\[([^\]]*)\]|([\p{L}_$][\p{L}\p{M}\p{N}_$.]*)|((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)|\*\*|\S/giu;

/** The operators, from the loosest to the tightest. */
const PRECEDENCE = [
  ["+", "-"],
  ["*", "/"],
];

/**
 * Parses text such as `([Net Sales] - Plan) / Plan`. Text that is a field's whole name, with or
 * without a sign, is that field. Nothing is ever run as code.
 * @param option The option's name, for error messages.
 */
export function parseExpression(source: string, fields: Fields, option: string): Expression {
  const field = (name: string): Expression => ({ kind: "field", name: fields.resolve(name) });
  const text = source.trim();
  const unsigned = text.replace(/^[-+−]\s*/, "");
  if (fields.has(text)) return field(text);
  if (fields.has(unsigned) || /^\p{L}[\p{L}\p{N}_ ]*$/u.test(unsigned)) {
    return /^[-−]/.test(text) ? { kind: "negate", operand: field(unsigned) } : field(unsigned);
  }

  const fail = (reason: string): never => {
    throw new SyntaxError(`Cannot read ${option} \`${text.slice(0, 200)}\`: ${reason}. ${HINT}`);
  };
  if (text.length > MAX_LENGTH) fail(`it is longer than ${MAX_LENGTH} characters`);

  return parseTokens([...text.replaceAll("−", "-").matchAll(TOKEN)], field, fail);
}

/** Recursive descent. A parser library would be 7% of the tree's download, for four operators. */
function parseTokens(
  tokens: RegExpMatchArray[],
  field: (name: string) => Expression,
  fail: (reason: string) => never,
): Expression {
  const next = () => tokens[0]?.[0];
  const take = (symbol: string) => next() === symbol && tokens.shift();
  const refuse = () =>
    fail(
      next() === "(" || tokens[0].slice(1).some(Boolean)
        ? `an operator is missing before \`${next()}\``
        : `\`${next()}\` is not allowed there`,
    );

  function operation(level: number): Expression {
    if (level === PRECEDENCE.length) return operand();
    let left = operation(level + 1);
    while (PRECEDENCE[level].includes(next())) {
      const operator = tokens.shift()![0] as Operator;
      left = { kind: "binary", operator, left, right: operation(level + 1) };
    }
    return left;
  }

  function operand(): Expression {
    if (tokens.length === 0) fail("it ends too soon");
    if (take("+")) return operand();
    if (take("-")) return { kind: "negate", operand: operand() };
    if (take("(")) {
      const inner = operation(0);
      return take(")") ? inner : tokens.length > 0 ? refuse() : fail("a `(` is not closed");
    }
    const [, bracketed, bare, digits] = tokens[0];
    const name: string | undefined = bracketed ?? bare;
    if (name === undefined && !digits) refuse();
    tokens.shift();
    // `Net Sales` is a missing pair of brackets, not a missing column `Net`.
    if (next() === "(" || tokens[0]?.[2]) refuse();
    return name === undefined ? { kind: "number", value: Number(digits) } : field(name);
  }

  const expression = operation(0);
  return tokens.length > 0 ? refuse() : expression;
}

/** A function that works out the expression for a row. A blank field gives `NaN`. */
export function compileExpression(expression: Expression): (row: Row) => number {
  switch (expression.kind) {
    case "number":
      return () => expression.value;
    case "field":
      return (row) => toNumber(getField(row, expression.name));
    case "negate": {
      const operand = compileExpression(expression.operand);
      return (row) => -operand(row);
    }
    case "binary": {
      const operate = OPERATIONS[expression.operator];
      const left = compileExpression(expression.left);
      const right = compileExpression(expression.right);
      return (row) => operate(left(row), right(row));
    }
  }
}

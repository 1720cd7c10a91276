import jsep from "jsep";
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

/** A name in brackets, or a bare one. Digits are matched too, to pass over the `e` of `1e3`. */
const TOKEN = /\[([^\]]*)\]|[\d.]+(?:e[+-]?\d+)?|([\p{L}_$][\p{L}\p{M}\p{N}_$.]*)/giu;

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

  // Each name becomes a placeholder of the same length. jsep then reads `[Net Sales]` and `this`
  // as plain identifiers, in order, and the positions in its messages still hold.
  const names: string[] = [];
  const masked = text.replaceAll("−", "-").replace(TOKEN, (token, bracketed, bare) => {
    const name: string | undefined = bracketed ?? bare;
    if (name === undefined) return token;
    names.push(name);
    return "x".repeat(token.length);
  });

  const convert = (node: jsep.CoreExpression): Expression => {
    const child = (operand: jsep.Expression) => convert(operand as jsep.CoreExpression);
    if (node.type === "Identifier") return field(names.shift()!);
    if (node.type === "Literal" && typeof node.value === "number") {
      return { kind: "number", value: node.value };
    }
    if (node.type === "UnaryExpression" && node.operator === "+") return child(node.argument);
    if (node.type === "UnaryExpression" && node.operator === "-") {
      return { kind: "negate", operand: child(node.argument) };
    }
    if (node.type === "BinaryExpression" && Object.hasOwn(OPERATIONS, node.operator)) {
      const operator = node.operator as Operator;
      return { kind: "binary", operator, left: child(node.left), right: child(node.right) };
    }
    if ("operator" in node) return fail(`\`${node.operator}\` is not allowed`);
    return fail(node.type === "Compound" ? "an operator is missing" : "it is not arithmetic");
  };

  let syntax: jsep.Expression;
  try {
    syntax = jsep(masked);
  } catch (error) {
    const { message } = error as Error;
    return fail(message[0].toLowerCase() + message.slice(1));
  }
  return convert(syntax as jsep.CoreExpression);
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

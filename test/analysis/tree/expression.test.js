import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { buildTree } from "../../../src/analysis/tree/subtotal.ts";
import { forAll } from "../../support/property.js";

const row = {
  a: 8,
  b: 2,
  "Net Sales": 30,
  Plan: 20,
  "a - b": 99,
  "Cost $": 5,
  this: 3,
  größe: 4,
  e3: 7,
};
function evaluate(impact, data = [row]) {
  const { values, plan } = buildTree({ data, impact });
  return plan.impact.direction * values[0];
}

describe("an impact expression", () => {
  const cases = {
    "a + b * 3": 14,
    "a-b-1": 5,
    "a / b / 2": 2,
    "-a + b": -6,
    "a − b": 6,
    "([Net Sales] - Plan) / Plan": 0.5,
    "Net Sales": 30,
    "-Cost $": -5,
    "a - b": 99,
    "this * größe": 12,
    "1e3 + e3 + .5": 1007.5,
    "plan - A": 12,
    "[a:count] * 2": 2,
    "0.1 + 0.2 - 0.3": 0,
  };
  for (const [text, value] of Object.entries(cases)) {
    it(`reads ${text} as ${value}`, () => assert.equal(evaluate(text), value));
  }

  const faults = {
    "a -": /Cannot read impact `a -`: it ends too soon/,
    "(a + b": /`\(` is not closed/,
    "a + b)": /`\)` is not allowed/,
    "a * / b": /`\/` is not allowed/,
    "1.2.3 + a": /an operator is missing before `.3`/,
    "a ** b": /`\*\*` is not allowed/,
    "a > b": /`>` is not allowed/,
    "alert(1)": /`alert` is not allowed there/,
    "'a' + b": /`'` is not allowed/,
    "Net Sales - Plan": /an operator is missing.*\[Net Sales\]/,
    "[Net Sales - Plan": /Cannot read impact/,
    "Net Sale": /No column `Net Sale`. Did you mean `Net Sales`\?/,
    "a - Plam": /No column `Plam`. Did you mean `Plan`\?/,
    "a + constructor.name": /No column `constructor.name`/,
  };
  for (const [text, message] of Object.entries(faults)) {
    it(`refuses ${text}`, () => assert.throws(() => evaluate(text), message));
  }

  it("refuses text long enough to overflow the stack", () => {
    assert.throws(() => evaluate("(".repeat(50_000)), /longer than 1000 characters/);
  });

  it("binds * and / tighter than + and -, from left to right", () => {
    const step = fc.tuple(fc.constantFrom(..."+-*/"), fc.integer({ min: 1, max: 9 }));
    return forAll([fc.array(step, { maxLength: 6 })], (steps) => {
      const text = `7 ${steps.flat().join(" ")}`;
      const terms = [7];
      for (const [sign, value] of steps) {
        if (sign === "*") terms.push(terms.pop() * value);
        else if (sign === "/") terms.push(terms.pop() / value);
        else terms.push(sign === "-" ? -value : value);
      }
      const expected = terms.reduce((sum, term) => sum + term);
      assert.ok(Math.abs(evaluate(text) - expected) < 1e-9, text);
    });
  });

  it("agrees with plain arithmetic on random expressions", () => {
    const operations = { "+": (x, y) => x + y, "-": (x, y) => x - y, "*": (x, y) => x * y };
    const { term } = fc.letrec((tie) => ({
      term: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(["a", 8], ["[Net Sales]", 30], ["-b", -2], ["3", 3]),
        fc
          .tuple(tie("term"), fc.constantFrom("+", "-", "*"), tie("term"))
          .map(([x, sign, y]) => [`(${x[0]} ${sign} ${y[0]})`, operations[sign](x[1], y[1])]),
      ),
    }));
    return forAll([term], ([text, value]) => assert.equal(evaluate(text) + 0, value + 0));
  });
});

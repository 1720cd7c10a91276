// `<%- row.id %>` templates. One that only names values needs no `unsafe-eval`.
import { escapeMarkup } from "../../../core/files/base/markup.js";
import { getField, toText } from "../../../core/table/values.js";
import { compileTemplate, TAG } from "../../../views/template/compile.js";

const STEP =
  /^[\p{L}_$][\p{L}\d_$]*|\.([\p{L}_$][\p{L}\d_$]*)|\[(?:"([^"\\]*)"|'([^'\\]*)'|(\d+))\]/guy;

/** The names in `row.id` or `row["sold on"]`, or nothing if it is any other code. */
function pathOf(code: string): string[] | undefined {
  const steps = [...code.matchAll(STEP)];
  if (steps.length === 0 || steps.map(([text]) => text).join("") !== code) return undefined;
  return steps.map(([text, ...names]) => names.find((name) => name !== undefined) ?? text);
}

/** @param escape What `<%- %>` does to a value's text. */
export function textTemplate(source: string, escape = escapeMarkup): (variables: object) => string {
  const paths = [...source.matchAll(TAG)].map(([, kind, code]) => kind && pathOf(code.trim()));
  if (!paths.every(Boolean)) return compileTemplate(source, escape);
  return (variables) => {
    let next = 0;
    return source.replace(TAG, (_, kind: string) => {
      const path = paths[next++] as string[];
      if (!(path[0] in variables)) {
        throw new ReferenceError(`A template uses \`${path[0]}\`, which it is not given.`);
      }
      const value = path.reduce<unknown>(
        (at, name) => (at == null ? at : getField(at, name)),
        variables,
      );
      return kind === "-" ? escape(toText(value)) : toText(value);
    });
  };
}

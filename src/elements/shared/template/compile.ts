// Templates run as code, so this file is loaded only when one is used, and needs `unsafe-eval`.

import { escapeMarkup } from "../../../io/base/markup.js";

export type Template = (variables: object) => string;

type CompiledTemplate = (variables: object, escape: (text: string) => string) => string;

const compiled = new Map<string, CompiledTemplate>();

/** A `<% %>` tag: its kind, `=` or `-` or nothing, and its code. */
export const TAG = /<%([=-]?)([^]*?)%>/g;
/** Without this definition, lodash's `print()` would be the window's, and open the print dialog. */
const PRINT = 'const print = (...parts) => { __text += parts.join(""); };';

/**
 * Compiles `<% code %>`, `<%= raw %>` and `<%- escaped %>` into a function of the variables.
 * @param escape What `<%- %>` does to a value's text.
 */
export function compileTemplate(source: string, escape = escapeMarkup): Template {
  let render = compiled.get(source);
  if (!render) compiled.set(source, (render = compile(source)));
  return (variables) => render(variables, escape);
}

function compile(source: string): CompiledTemplate {
  let body = "";
  let end = 0;
  const addText = (until?: number) =>
    (body += `__text += ${JSON.stringify(source.slice(end, until))};\n`);
  for (const { 0: tag, 1: kind, 2: code, index } of source.matchAll(TAG)) {
    // Nothing may come between `<% } %>` and `<% else { %>`.
    if (index > end) addText(index);
    const value = `String((${code}\n) ?? "")`;
    body +=
      kind === "" ? `${code}\n` : `__text += ${kind === "=" ? value : `__escape(${value})`};\n`;
    end = index + tag.length;
  }
  addText();

  try {
    // eslint-disable-next-line no-new-func -- Running the author's own template is the purpose.
    return new Function(
      "__variables",
      "__escape",
      `let __text = ""; ${PRINT} with (__variables) {\n${body}} return __text;`,
    ) as CompiledTemplate;
  } catch (cause) {
    const reason =
      cause instanceof EvalError
        ? "the page's content security policy must allow `unsafe-eval` for `<% %>` templates"
        : (cause as Error).message;
    throw new Error(`Cannot compile the template: ${reason}.`, { cause });
  }
}

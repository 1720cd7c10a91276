import { css, html, nothing, type TemplateResult } from "lit";
import { strings } from "../../data/strings/common.js";
import type { Progress } from "../../io/index.js";
import type { FixableError } from "./controllers/status.js";
import { inlineStyle } from "./dynamic-styles.js";
import { ALERT, CAUTION, icon } from "./icon.js";

export interface States {
  error?: Error;
  loading: boolean;
  progress?: Progress;
  warnings?: readonly string[];
}

/**
 * Wraps an element's content in the states that all elements share. Content from before stays,
 * under a thin progress bar, while its replacement loads.
 * @param content Undefined if there is nothing to show yet, or no rows.
 */
export function renderStates(states: States, content?: unknown): TemplateResult {
  const { error, loading, progress, warnings = [] } = states;
  const hasContent = content !== undefined && !error;
  return html`
    ${error ? renderError(error) : loading ? renderLoading(progress, hasContent) : nothing}
    ${hasContent ? content : error || loading ? nothing : renderEmpty()}
    ${warnings.map(renderWarning)}
  `;
}

export function renderError({ message, fix }: FixableError): TemplateResult {
  return html`<div part="error" class="notice error" role="alert">
    ${icon(ALERT)}<bdi>${withCode(message)}</bdi>
    ${fix ? html`<button part="button" class="button" type="button" @click=${fix}>${strings.clear}</button>` : nothing}
  </div>`;
}

export function renderWarning(message: string): TemplateResult {
  return html`<div part="warning" class="notice warning" role="note">
    ${icon(CAUTION)}<bdi>${withCode(message)}</bdi>
  </div>`;
}

export function renderEmpty(message = strings.empty): TemplateResult {
  return html`<div part="empty" class="placeholder" role="status">${message}</div>`;
}

/** @param overlay Shows only the bar, along the top of content that is still there. */
export function renderLoading(progress?: Progress, overlay = false): TemplateResult {
  const share = progress?.total ? Math.min(1, progress.loaded / progress.total) : undefined;
  return html`<div part="loading" class=${overlay ? "reloading" : "placeholder"} role="status">
    <span class=${overlay ? "visually-hidden" : ""}>${strings.loading}</span>
    <div
      class="progress"
      role="progressbar"
      aria-label=${strings.loading}
      aria-valuenow=${share === undefined ? nothing : Math.round(share * 100)}
      ${inlineStyle({ "--_share": share })}
    ></div>
  </div>`;
}

/** Messages quote names in backticks. */
export function withCode(message: string): unknown[] {
  return message.split(/`([^`]*)`/).map((text, at) => (at % 2 ? html`<code>${text}</code>` : text));
}

export const stateStyles = css`
  .placeholder {
    display: grid;
    gap: 0.75em;
    place-content: center;
    min-block-size: 8em;
    padding: 1em;
    border: 1px solid var(--_rule);
    border-radius: var(--_radius);
    color: var(--_muted);
    text-align: center;
  }

  .progress {
    overflow: hidden;
    inline-size: 12em;
    block-size: 3px;
    border-radius: 2px;
    background: var(--_rule);
  }

  .progress::before {
    content: "";
    display: block;
    inline-size: calc(var(--_share, 0.3) * 100%);
    block-size: 100%;
    background: var(--_accent);
    transition: inline-size 0.15s;
  }

  .progress:not([aria-valuenow]) {
    direction: ltr;
  }

  .progress:not([aria-valuenow])::before {
    animation: sweep 1.2s ease-in-out infinite alternate;
  }

  @keyframes sweep {
    to {
      transform: translateX(233%);
    }
  }

  .reloading {
    position: relative;
    z-index: 3;
  }

  .reloading .progress {
    position: absolute;
    inline-size: 100%;
    block-size: 2px;
  }

  .notice {
    display: flex;
    gap: 0.55em;
    overflow-wrap: anywhere;
  }

  .notice > .icon {
    block-size: 1lh;
    color: var(--_tone);
  }

  .notice > .button {
    align-self: start;
    margin-block: -4px;
    margin-inline-start: auto;
  }

  .notice code {
    padding: 0.05em 0.3em;
    border-radius: 3px;
    background: var(--_hover);
    font:
      0.92em ui-monospace,
      monospace;
  }

  .error {
    --_tone: var(--_danger);
    padding: 0.7em 0.85em;
    border: 1px solid color-mix(in srgb, var(--_danger) 35%, transparent);
    border-radius: var(--_radius);
    background: color-mix(in srgb, var(--_danger) 6%, transparent);
  }

  .warning {
    --_tone: var(--_warning);
    margin-block-start: 0.6em;
    color: var(--_muted);
    font-size: 0.93em;
  }

  @media (forced-colors: active) {
    .progress::before {
      forced-color-adjust: none;
      background: Highlight;
    }
  }
`;

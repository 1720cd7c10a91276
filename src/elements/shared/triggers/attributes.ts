// The attributes of a container of triggers, without the code that acts on them, which a scope may
// load later. Links and highlights share `target`, `selector`, `mode` and `attr`.
import type { ReactiveElement } from "lit";
import { property } from "lit/decorators.js";
import { flag } from "../controllers/attributes.js";
import { type Constructor, DataAttributes } from "../controllers/data-attributes.js";

export const URLFILTER_SELECTOR = ".urlfilter";
export const HIGHLIGHT_SELECTOR = '[data-toggle="highlight"]';

export interface UrlChangeHost {
  target?: string;
}

export interface HighlightHost extends UrlChangeHost {
  selector?: string;
  mode?: string;
  attr?: string;
  classes?: string;
}

export interface UrlFilterHost extends Omit<HighlightHost, "classes"> {
  event?: string;
  removeEmpty: boolean;
  srcAttribute?: string;
  namespace?: string;
  /** @internal */
  readonly defaultTarget?: string;
  /** @internal */
  ignoresKey?(key: string): boolean;
}

export function UrlFilterAttributes<Base extends Constructor<ReactiveElement>>(
  base: Base,
): Base & Constructor<UrlFilterHost> {
  abstract class WithUrlFilter extends DataAttributes(base) {
    /** Where the state goes: `#`, `pushState`, "" to load a page, or a selector whose `src` links change. */
    @property() target?: string;
    /** Which elements are triggers. Default: `.urlfilter`. */
    @property() selector?: string;
    /** For links: `add`, `del` or `toggle`. For highlights: `hover` or `click`. */
    @property() mode?: string;
    /** The trigger's attribute that holds its query or its classes. Default: `href`, `data-classes`. */
    @property() attr?: string;
    /** The event that sets a trigger off. Default: a click, a field's input, or a form's submit. */
    @property() event?: string;
    /** Drops keys that have no value. */
    @property({ attribute: "remove", converter: flag }) removeEmpty = false;
    /** The attribute of a selector's target that holds its address. Default: `src`. */
    @property({ attribute: "data-src" }) srcAttribute?: string;
    /** Keeps this dashboard's keys apart from others on the page, as `namespace:key`. */
    @property() namespace?: string;
  }
  return WithUrlFilter;
}

export function HighlightAttributes<Base extends Constructor<ReactiveElement>>(
  base: Base,
): Base & Constructor<HighlightHost> {
  abstract class WithHighlight extends DataAttributes(base) {
    @property() target?: string;
    @property() selector?: string;
    @property() mode?: string;
    @property() attr?: string;
    /** The classes that a highlight toggles, separated by spaces. Default: `active`. */
    @property() classes?: string;
  }
  return WithHighlight;
}

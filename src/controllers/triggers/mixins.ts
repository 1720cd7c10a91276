// Each mixin declares a behaviour's attributes and attaches its controller. They share `target`,
// `selector`, `mode` and `attr`, as the attributes of one container do.
import type { ReactiveElement } from "lit";
import { property } from "lit/decorators.js";
import { flag } from "../attributes.js";
import { type Constructor, DataAttributes } from "../data-attributes.js";
import { HIGHLIGHT_SELECTOR, HighlightController } from "./highlight.js";
import { UrlChangeController } from "./urlchange.js";
import { UrlFilterController } from "./urlfilter.js";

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
  readonly defaultTarget: string;
  /** @internal */
  ignoresKey?(key: string): boolean;
}

/** Makes the links and fields inside a Lit element change a URL's query. */
export function UrlFilterMixin<Base extends Constructor<ReactiveElement>>(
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

    /** @internal */
    readonly urlFilterController = new UrlFilterController(
      this,
      () => ({
        target: this.target ?? this.defaultTarget,
        selector: this.selector,
        mode: this.mode,
        attr: this.attr,
        event: this.event,
        remove: this.removeEmpty,
        src: this.srcAttribute,
        namespace: this.namespace,
      }),
      (key) => !!this.ignoresKey?.(key),
    );

    /** @internal */
    ignoresKey?(key: string): boolean;

    /** @internal */
    get defaultTarget(): string {
      return "";
    }
  }
  return WithUrlFilter;
}

/** Makes the triggers inside a Lit element highlight other elements. */
export function HighlightMixin<Base extends Constructor<ReactiveElement>>(
  base: Base,
): Base & Constructor<HighlightHost> {
  abstract class WithHighlight extends DataAttributes(base) {
    @property() target?: string;
    @property() selector?: string;
    @property() mode?: string;
    @property() attr?: string;
    /** The classes that a highlight toggles, separated by spaces. Default: `active`. */
    @property() classes?: string;

    /** @internal */
    readonly highlightController = new HighlightController(this, () => {
      const { target, selector, mode, attr, classes } = this;
      // Beside urlfilter, which shares `selector`, a link or field is a highlight only if it says so.
      const isShared = selector && "urlFilterController" in this;
      const own = `${HIGHLIGHT_SELECTOR}, :is(${selector}):not([href], [name], form)`;
      return { target, selector: isShared ? own : selector, mode, attr, classes };
    });
  }
  return WithHighlight;
}

/** Makes a Lit element fire events as the URL changes. */
export function UrlChangeMixin<Base extends Constructor<ReactiveElement>>(
  base: Base,
): Base & Constructor<UrlChangeHost> {
  abstract class WithUrlChange extends DataAttributes(base) {
    @property() target?: string;

    /** @internal */
    readonly urlChangeController = new UrlChangeController(this, () => ({ target: this.target }));
  }
  return WithUrlChange;
}

// Each mixin declares a behaviour's attributes and attaches its controller.
import type { ReactiveElement } from "lit";
import { property } from "lit/decorators.js";
import { type Constructor, DataAttributes } from "../controllers/data-attributes.js";
import {
  HIGHLIGHT_SELECTOR,
  HighlightAttributes,
  type HighlightHost,
  type UrlChangeHost,
  UrlFilterAttributes,
  type UrlFilterHost,
} from "./attributes.js";
import { HighlightController } from "./highlight.js";
import { UrlChangeController } from "./urlchange.js";
import { UrlFilterController } from "./urlfilter.js";

type Attached = Element & { urlFilterController?: object; highlightController?: object };

/** Gives a host its controller of links and fields, unless it has one. */
export function attachUrlFilter(host: Attached & UrlFilterHost): void {
  const options = () => {
    const { selector, mode, attr, event, removeEmpty: remove, srcAttribute: src, namespace } = host;
    const target = host.target ?? host.defaultTarget;
    return { target, selector, mode, attr, event, remove, src, namespace };
  };
  host.urlFilterController ??= new UrlFilterController(
    host,
    options,
    (key) => !!host.ignoresKey?.(key),
  );
}

/** Gives a host its controller of highlights, unless it has one. */
export function attachHighlight(host: Attached & HighlightHost): void {
  host.highlightController ??= new HighlightController(host, () => {
    const { target, selector, mode, attr, classes } = host;
    // Beside urlfilter, which shares `selector`, a link or field is a highlight only if it says so.
    const isShared = selector && host.urlFilterController;
    const own = `${HIGHLIGHT_SELECTOR}, :is(${selector}):not([href], [name], form)`;
    return { target, selector: isShared ? own : selector, mode, attr, classes };
  });
}

/** Makes the links and fields inside a Lit element change a URL's query. */
export function UrlFilterMixin<Base extends Constructor<ReactiveElement>>(
  base: Base,
): Base & Constructor<UrlFilterHost> {
  const mixed = UrlFilterAttributes(base);
  (mixed as unknown as typeof ReactiveElement).addInitializer(attachUrlFilter as never);
  return mixed;
}

/** Makes the triggers inside a Lit element highlight other elements. */
export function HighlightMixin<Base extends Constructor<ReactiveElement>>(
  base: Base,
): Base & Constructor<HighlightHost> {
  const mixed = HighlightAttributes(base);
  (mixed as unknown as typeof ReactiveElement).addInitializer(attachHighlight);
  return mixed;
}

/** Makes a Lit element fire events as the URL changes. */
export function UrlChangeMixin<Base extends Constructor<ReactiveElement>>(
  base: Base,
): Base & Constructor<UrlChangeHost> {
  abstract class WithUrlChange extends DataAttributes(base) {
    @property() target?: string;

    /** @internal */
    readonly urlChangeController = new UrlChangeController(this, () => this);
  }
  return WithUrlChange;
}

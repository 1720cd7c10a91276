import type { UrlFilterEvent } from "../controllers/url-state.js";
import type { HighlightEvent } from "./highlight.js";
import type { UrlChangeEvent } from "./urlchange.js";

declare global {
  interface GlobalEventHandlersEventMap {
    urlfilter: UrlFilterEvent;
    urlchange: UrlChangeEvent;
    highlight: HighlightEvent;
  }
}

export type { UrlFilterEvent };
export type { Handle } from "./container.js";
export {
  highlight,
  HighlightController,
  type HighlightEvent,
  type HighlightOptions,
} from "./highlight.js";
export { HighlightMixin, UrlChangeMixin, UrlFilterMixin } from "./mixins.js";
export {
  type UrlChange,
  urlchange,
  UrlChangeController,
  type UrlChangeEvent,
  type UrlChangeOptions,
} from "./urlchange.js";
export { urlfilter, UrlFilterController, type UrlFilterOptions } from "./urlfilter.js";

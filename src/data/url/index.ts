export {
  type AjaxChain,
  ajaxchain,
  type AjaxChainOptions,
  type Chain,
  type ChainRequest,
} from "./ajaxchain.js";
export type { SearchChanges, SearchList, UpdateMode } from "./search.js";
export { type Url, url } from "./url.js";

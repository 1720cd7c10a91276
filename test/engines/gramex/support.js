// A table's requests, written in the URL's language.
import { openData } from "../../../src/engines/open.ts";
import { filtered } from "../../../src/query/url-filters.ts";
import { FormHandlerEngine } from "../../../src/engines/gramex/engine.ts";
import { pageOf } from "../../../src/query/paging.ts";
import { readQuery, toQuery } from "../../../src/query/url-query.ts";
import { finishInSlices } from "../../../src/data/steps.ts";

export const openRemote = async (src) =>
  finishInSlices(openData(await FormHandlerEngine.open(src)));

/** Under the filters of nested scopes. */
export const narrowed = (dataset, scopes) =>
  scopes.reduce((outer, keys) => filtered(outer, keys), dataset);

export const queryFor = (dataset, keys) => ({
  ...toQuery(dataset, readQuery(dataset, keys)),
  key: ["id"],
});

export const pageFor = (dataset, keys, limit) =>
  finishInSlices(pageOf(dataset, queryFor(dataset, keys), limit));

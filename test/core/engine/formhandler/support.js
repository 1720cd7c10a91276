// A table's requests, written in the URL's language.
import { openData } from "../../../../src/core/engine/open.ts";
import { filtered } from "../../../../src/core/engine/filters.ts";
import { FormHandlerEngine } from "../../../../src/core/engine/formhandler/engine.ts";
import { pageOf } from "../../../../src/core/engine/paging.ts";
import { readQuery, toQuery } from "../../../../src/core/engine/url-query.ts";
import { finishInSlices } from "../../../../src/core/steps.ts";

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

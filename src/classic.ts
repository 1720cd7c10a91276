// The entry of dist/g1.min.js, for pages that use a classic script tag.
import * as g1 from "./index.js";

const page = globalThis as { g1?: object; gramex?: object };

page.g1 = { ...page.g1, ...g1 };
page.gramex = Object.assign(page.gramex ?? {}, { insightTree: g1.insightTree });

import { ajaxchain, dispatch, template } from "./dist/cdn/g1.js";

const names = ["cars.json", "barley.json", "penguins.json"];

document.querySelector("#fetch").addEventListener("click", async () => {
  document.querySelector("#files").replaceChildren();
  const [url, ...rest] = names.map((name) => `datasets/${name}`);
  let count = 0;
  for await (const rows of ajaxchain({ url, chain: ajaxchain.list(rest) })) {
    await template("#file", { name: names[count++], rows });
  }
});

dispatch("#fetch", "click");

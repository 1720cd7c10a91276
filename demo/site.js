// What every demo page shares: the links at the top, and a listing of the example's own source.

const PAGES = {
  "./": "g1-elements",
  "tree.html": "Tree",
  "scope.html": "Scope",
  "dropdown.html": "Dropdown",
  "triggers.html": "Triggers",
  "birdstrikes.html": "Bird strikes",
};

const nav = Object.assign(document.createElement("nav"), { className: "site" });
for (const [href, textContent] of Object.entries(PAGES)) {
  const link = Object.assign(document.createElement("a"), { href, textContent });
  if (link.pathname === location.pathname) link.setAttribute("aria-current", "page");
  nav.append(link);
}
document.body.prepend(nav);

// Each <pre data-source> shows the HTML between the next pair of "example" comments, as written.
const listings = document.querySelectorAll("pre[data-source]");
if (listings.length > 0) {
  const page = await (await fetch(location.pathname)).text();
  const examples = [...page.matchAll(/<!-- example -->\n([^]*?)\s*<!-- \/example -->/g)];
  listings.forEach((listing, index) => {
    const text = examples[index][1];
    const indent = new RegExp(`^ {${text.search(/\S/)}}`, "gm");
    const code = document.createElement("code");
    code.textContent = text.replace(indent, "").replace(/^ *<!-- prettier-ignore -->\n/gm, "");
    listing.replaceChildren(code);
  });
}

// Seeded data. Runs in Node and in a page.

/** A repeatable stand-in for `Math.random`: the Lehmer generator. */
export function seededRandom(seed = 1) {
  return () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
}

/** Row objects with `city`, `product` and `channel`, of as many values as `sizes` says. */
export function salesRows(length, sizes) {
  const random = seededRandom();
  const [city, product, channel] = ["City", "Product", "Channel"].map((name, at) => {
    const values = Array.from({ length: sizes[at] }, (_, index) => `${name} ${index}`);
    return () => values[Math.floor(random() * values.length)];
  });
  const amount = () => Math.round(random() * 10_000) / 100;
  return Array.from({ length }, () => ({
    city: city(),
    product: product(),
    channel: channel(),
    sales: amount(),
    target: amount(),
  }));
}

export const TREE = {
  groups: ["city", "product", "channel"],
  metrics: ["sales", "target"],
  impact: "sales - target",
};

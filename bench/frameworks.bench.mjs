import { reactive } from "@vue/reactivity";
import { subtotal } from "../dist/core.js";
import { salesRows, TREE } from "./data.js";
import { listTimes, race, report } from "./harness.mjs";

const rows = salesRows(50_000, [50, 20, 2]);
const proxied = reactive(salesRows(50_000, [50, 20, 2]));
const times = await race(
  {
    plain: () => subtotal({ ...TREE, data: rows }),
    reactive: () => subtotal({ ...TREE, data: proxied }),
  },
  15,
);
const name = "A tree of 50,000 rows: Vue's reactive array against plain";
report(name, times.reactive / times.plain, "x", { atMost: 1.5 }, listTimes(times));

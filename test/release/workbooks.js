// Workbooks of several sheets, and the one that each opens on. Add to them, and never change one.
const sales = (count, from = 0) => [
  ["day", "city", "product", "sales"],
  ...Array.from({ length: count }, (_, at) => [
    `2024-03-${String(1 + (at % 28)).padStart(2, "0")}`,
    ["Oslo", "Lima", "Kiev"][at % 3],
    ["Fan", "Lamp"][at % 2],
    from + 7 * at + 10,
  ]),
];

export const WORKBOOKS = {
  "a sheet for each month": { opens: "Jan", sheets: { Jan: sales(5), Feb: sales(6, 100) } },
  "a cover, then a table": {
    opens: "Sales",
    sheets: { Cover: [["Sales report"], ["Made in March"]], Sales: sales(5) },
  },
  "an empty sheet, then a table": { opens: "Sheet2", sheets: { Sheet1: [], Sheet2: sales(5) } },
  "a table, then a longer one": {
    opens: "Sheet1",
    sheets: { Sheet1: sales(3), Sheet2: sales(400, 50) },
  },
  "a narrow table, then a wide one called Data": {
    opens: "Targets",
    sheets: {
      Targets: [
        ["city", "target"],
        ["Oslo", 900],
        ["Lima", 40],
        ["Kiev", 700],
      ],
      Data: sales(40),
    },
  },
  "a table of words, then one with figures": {
    opens: "Staff",
    sheets: {
      Staff: [
        ["name", "city"],
        ["Ann", "Oslo"],
        ["Bob", "Lima"],
      ],
      Sales: sales(40),
    },
  },
  "a table, then notes": {
    opens: "Sheet1",
    sheets: { Sheet1: sales(3), Notes: [["Prices exclude tax."], ["Ask before you share this."]] },
  },
};

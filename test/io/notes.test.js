// What reports put around their rows: notes in several cells, sections, and totals that are not.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "node:test";
import { readTable } from "./support.js";
import { workbook } from "./workbooks.js";

const fixture = (name) => readFileSync(`test/fixtures/reports/${name}`, "utf8");

async function assertSum(text, name, [length, sum], options) {
  const table = await readTable(text, options);
  const total = table.rows().reduce((total, row) => total + row[name], 0);
  assert.deepEqual([table.length, total], [length, sum]);
  return table;
}

describe("a ledger in sections", () => {
  it("loses its totals and headings, beside a running balance", async () => {
    const table = await assertSum(fixture("section-total.csv"), "Amount", [6, 1493]);
    assert.equal(table.column("Date").type, "date");
    assert.match(table.warnings.join(), /"Total Rent", "Total Power".*2 headings.*"Rent", "Power"/);
  });

  it("loses them where the account is a column, and a section has one row", () =>
    assertSum(
      `day,account,amount,balance
      2024-01-01,Rent,4,104\n2024-01-02,Rent,6,110\nTotal Rent,,10,110
      2024-01-04,Power,3,113\nTotal Power,,3,113`,
      "amount",
      [3, 13],
    ));

  it("loses them whatever the balance is called", () =>
    assertSum(
      `day,memo,debit,so far
      Rent,,,\n2024-01-01,a,4,4\n2024-01-02,b,6,10\nTotal for Rent,,10,10
      Gas,,,\n2024-01-04,c,3,13\nGas Total,,3,13\nTotal,,13,13`,
      "debit",
      [3, 13],
    ));

  it("keeps every row with `keepTotals`", async () =>
    assert.equal((await readTable(fixture("section-total.csv"), { keepTotals: true })).length, 10));
});

describe("a product whose name ends in Total, and whose units are a sum by chance", () => {
  const forms = {
    "a price above the others": "k,units,price\nAcme,4,2.5\nAcme,6,3\nAcme Total,10,9.99",
    "a cost among the others": "k,units,cost\nAcme,4,2\nAcme,6,8\nAcme Total,10,7",
    "a price and no note": "k,units,price,note\nAcme,4,2,x\nAcme,6,8,y\nAcme Total,10,70,",
    "a code of its own": "k,code,units\nAcme,AB,4\nAcme,CD,6\nAcme Total,EF,10",
    "a discount of its own": "k,units,off\nAcme,4,2%\nAcme,6,8%\nAcme Total,10,15%",
    "a real total under it": "k,units,price\nAcme,4,2\nAcme,6,8\nAcme Total,10,7\nTotal,20,",
  };
  for (const [form, text] of Object.entries(forms)) {
    it(`stays, with ${form}`, () => assertSum(text, "units", [3, 20]));
  }

  it("stays with units of three digits", () =>
    assertSum("k,units,price\nAcme,412,2\nAcme,321,8\nAcme Total,733,7", "units", [3, 1466]));

  it("is a subtotal after all if the last total leaves it out", () =>
    assertSum(
      "k,units,price\nAcme,4,2\nAcme,6,8\nAcme Total,10,7\nZed,3,1\nTotal,13,",
      "units",
      [3, 13],
    ));
});

describe("a lone total with a figure or a word that is no sum", () => {
  const forms = {
    "a percentage": ["5%", "8%", "2%", "4.9%"],
    "a weighted mean": ["5", "8", "2", "5.8"],
    "a count": ["Ann", "Bob", "Cy", "3 people"],
  };
  for (const [form, [a, b, c, total]] of Object.entries(forms)) {
    it(`is left out, with ${form}`, async () => {
      for (const label of ["Total for North", "Subtotal North", "North Total", "Total North"]) {
        const rows = `North,400,${a}\nNorth,600,${b}\nNorth,250,${c}\n${label},1250,${total}`;
        await assertSum(`region,sales,other\n${rows}`, "sales", [3, 1250]);
      }
    });
  }

  it("is left out beside All or a blank, and under a label that no product has", async () => {
    const rows = "region,city,sales,rate\nNorth,Oslo,400,5%\nNorth,Bodø,600,8%\nNorth,Alta,250,2%";
    for (const last of [
      "North Total,All,1250,4.9%",
      "North Total,,1250,15.5%",
      "Subtotal Oslo,Oslo,1250,40%",
    ]) {
      await assertSum(`${rows}\n${last}`, "sales", [3, 1250]);
    }
  });

  it("is a payee if a ledger goes on after it", () =>
    assertSum(
      `day,payee,amount,balance
      2024-01-01,Rent,100,100\n2024-01-02,Food,50,150\n,Total Fitness,150,150\n2024-01-04,Bus,5,305`,
      "amount",
      [4, 305],
    ));
});

it("keeps the only row of a file, whatever its label", async () => {
  for (const label of ["Total Wine", "Acme Total", "Total"])
    await assertSum(`k,v\n${label},5\n`, "v", [1, 5]);
});

it("leaves out `Total sales` beside a margin", () =>
  assertSum("k,sales,margin\na,400,12\nb,850,15\nTotal sales,1250,13", "sales", [2, 1250]));

it("lets a total that is left out show that points set off thousands", () =>
  assertSum("k,n\na,600.500\nb,700.000\nTotal,1.300.500", "n", [2, 1_300_500]));

describe("a total whose label is past the last column", () => {
  it("is left out, also if it counts each user once", async () => {
    await assertSum(fixture("ga4-total.csv"), "Sessions", [4, 100]);
    const table = await assertSum(
      fixture("ga4-total.csv").replace("100,", "93,"),
      "Sessions",
      [4, 100],
    );
    assert.deepEqual(table.names, ["Date", "Device category", "Sessions"]);
  });

  it("is the only longer row that is let through", () =>
    assert.rejects(readTable("k,n\na,1\nb,2,Grand Canyon\nc,3"), /more cells on line 3/));
});

describe("notes in several cells", () => {
  const _ = null;
  const tables = [
    [
      ["city", "units", "sales", "cost", "profit"],
      ["Oslo", 1, 10, 5, 5],
      ["Lima", 2, 20, 5, 15],
      ["Kiev", 4, 45, 7, 38],
    ],
    [
      ["day", "city", "product", "units", "sales"],
      ["2024-01-01", "Oslo", "Fan", 1, 10],
      ["2024-01-02", "Lima", "Fan", 2, 20],
      ["2024-01-03", "Kiev", "Lamp", 4, 45],
    ],
    [
      ["city", "units", "sales"],
      ["Oslo", 1, 10],
      ["Lima", 2, 20],
      ["Kiev", 4, 45],
    ],
  ];
  const merged = (value) => [{ value, columnSpan: 2 }, _];
  const above = [
    [[_, "Prepared by Ann", _, "Confidential"]],
    [["Sales report", _, "Prepared by", "Ann"]],
    [
      ["Notes", "All amounts are in euros", _, "Returns are left out"],
      [_, "Ask finance for details", _, "See the wiki"],
    ],
    [[...merged("Sales of all regions"), ...merged("All amounts in euros")]],
    [["This table shows", "sales by city", "for the first quarter"]],
  ];
  const below = [
    [["Note:", "Figures are provisional"]],
    [
      ["Source", "ERP", "exported on Monday"],
      ["Prepared by", "Ann"],
    ],
    [["* Provisional", _, "Page 1 of 1"]],
    [["These figures are provisional", "and may change", "ask finance for details"]],
    [["Exported on", "2024-03-01", "by", "Ann"]],
    [["Notes"], ["1", "Returns are left out of these figures."]],
    [[_, "Checked by Bob", _, "Approved by Cy"]],
  ];
  const toCsv = (rows) =>
    rows
      .map((row) => [0, 1, 2, 3, 4].map((at) => row[at]?.value ?? row[at] ?? "").join())
      .join("\n");

  for (const [name, gap] of Object.entries({ "a blank row": [[]], "no blank row": [] })) {
    it(`are skipped above and below a table, with ${name} between`, async () => {
      for (const table of tables) {
        const clean = (await readTable(toCsv(table))).rows();
        for (const [at, footer] of below.entries()) {
          const rows = [...above[at % above.length], ...gap, ...table, ...gap, ...footer];
          const { warnings } = await readTable(await workbook({ A: rows }));
          assert.match(warnings.join(), /Skipped.*above the header.*Skipped.*below the table/);
          assert.deepEqual((await readTable(await workbook({ A: rows }))).rows(), clean);
          if (table[0].length === 5) assert.deepEqual((await readTable(toCsv(rows))).rows(), clean);
        }
      }
    });
  }

  it("do not take the place of a table whose first column is Date", async () => {
    const rows = [["Date", ...tables[1][0].slice(1)], ...tables[1].slice(1), ...tables[1].slice(1)];
    const table = await readTable(await workbook({ A: [...rows, [], ...below[1]] }));
    assert.deepEqual([table.names, table.length], [rows[0], 6]);
  });

  it("may have a fact with a number among them, under a blank row", async () => {
    const notes = [
      ["Contact", "ann@example.com"],
      ["Version", 2],
    ];
    await assertSum(toCsv([...tables[0], [], ...notes]), "units", [3, 7]);
  });

  const many = (count, row) => Array.from({ length: count }, (_, at) => row(at)).join("\n");
  const endings = {
    "task,owner,status,closed by": [
      (at) => `Fix bug ${at},Ann,done,Bob`,
      `Login is slow,Ann,open,\n${many(15, (at) => `Fix leak ${at},Cy,open,`)}`,
      "Re: Login fails,Di,open,\nNew logo,Ed,open,",
    ],
    "name,city,country,revenue": [
      (at) => `Firm ${at},Oslo,NO,${at}`,
      "Omega Inc.,,US,",
      "Omega Inc.,,US,\nZeta,Bern,CH,",
      "\nOmega Inc.,,US,\nZeta,Bern,CH,",
      "Omega Inc.,Bern,CH,pending",
      "Sapiens: A Brief History,,,\nIt,King,,",
    ],
    "name,email,phone": [(at) => `Ann ${at},a${at}@x.com,home`, "John Smith Jr.,j@x.com,"],
    "item,q1,q2": [
      (at) => `Pens ${at},${at},2`,
      "\nProject,300,310",
      "\nProject,300,\nAccount,25,",
      "Notes,12,",
      "Printed on demand shirts,12,",
    ],
    "activity,contact,minutes": [
      (at) => `Call,Ann,${at}`,
      "Note,Gus,\nEmail,Hal,\nEmail,Ida,",
      "\nEos,Ed,to be decided\nNew Site,Flo Ray,to be decided\nGaia,Gus,",
      "Login is slow,It was seen twice.,",
    ],
  };
  for (const [header, [row, ...lasts]] of Object.entries(endings)) {
    it(`are not the incomplete rows that end a table of ${header}`, async () => {
      for (const last of lasts) {
        for (const count of [4, 120]) {
          const { length } = await readTable(`${header}\n${many(count, row)}\n${last}\n`);
          assert.deepEqual([last, length], [last, count + last.trim().split("\n").length]);
        }
      }
    });
  }

  it("are not rows whose amounts are not in yet", async () => {
    for (const last of [
      "Acme Inc.,UK,,",
      "Rome,IT,pending,pending",
      "\nRome,IT,,",
      "Rome,Closed since May.,,",
    ]) {
      assert.equal(
        (await readTable(`k,land,n,m\na,FR,1,2\nb,DE,3,4\nc,FR,5,6\n${last}`)).length,
        4,
      );
    }
  });
});

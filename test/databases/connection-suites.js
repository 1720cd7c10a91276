// What a handler and the command must do when the way to a database server fails.
import assert from "node:assert/strict";
import { once } from "node:events";
import { it } from "node:test";
import { BIN, startCommand } from "../support/command.js";
import { ENDLESS } from "../support/database-suites.js";
import { startRelay } from "../support/relay.js";
import { serve, until } from "../support/sql.js";

export const FOUR = [1, 2, 3, 4];

export const statusOf = async ({ src }) => (await fetch(src)).status;

export async function relayFor(test, address) {
  const relay = await startRelay(address);
  test.after(relay.close);
  return relay;
}

/** The command over the view `endless`, with a way to ask it for what never ends. */
export async function commandOver(address) {
  const { url, child } = await startCommand([BIN, address, "--table", "endless"]);
  const headers = { "content-type": "application/json" };
  return {
    src: `${url}data`,
    askEndless: () =>
      fetch(`${url}data`, { method: "POST", headers, body: JSON.stringify(ENDLESS) }).catch(String),
    async terminate() {
      const exited = once(child, "exit");
      child.kill("SIGTERM");
      await exited;
    },
  };
}

/** @param database Gives `{ address, running() }`. It has the view `endless`. */
export function survivesSilence(database) {
  const limits = { milliseconds: 3000 };
  async function serveBehind(relay, options) {
    const server = await serve({ database: relay.address, table: "endless", ...options });
    await server.handler.ready();
    return server;
  }

  it("frees every connection that goes silent in mid-query, and answers again", async (test) => {
    const relay = await relayFor(test, database().address);
    const server = await serveBehind(relay, { limits });
    const asked = FOUR.map(() => server.post(ENDLESS));
    await until(() => server.handler.load().running === 4);
    relay.silence();
    for (const { status } of await Promise.all(asked)) assert.equal(status, 504);
    await until(() => server.handler.load().running === 0);
    assert.deepEqual(await Promise.all(FOUR.map(() => statusOf(server))), [200, 200, 200, 200]);
    relay.close();
    await until(async () => (await database().running()) === 0);
  });

  it("gives up on an answer that stops half way", async (test) => {
    const relay = await relayFor(test, database().address);
    const server = await serveBehind(relay, { limits: { ...limits, connections: 1 } });
    relay.cutsAnswers = true;
    assert.ok([503, 504].includes(await statusOf(server)));
    relay.cutsAnswers = false;
    await until(() => server.handler.load().running === 0);
    assert.equal(await statusOf(server), 200);
  });

  it("says that a silent database does not answer, and closes while it waits for one", async (test) => {
    const relay = await relayFor(test, database().address);
    relay.isDown = true;
    await assert.rejects(
      serveBehind(relay, { limits: { milliseconds: 200 } }),
      /no answer in 0.2 s/,
    );
    const { handler } = await serve({ database: relay.address, limits: { milliseconds: 600_000 } });
    const { dropped } = relay;
    const refused = assert.rejects(handler.ready(), /shutting down/);
    await until(() => relay.dropped > dropped);
    await handler.close();
    await refused;
  });

  it(
    "ends the command at the first SIGTERM, though nothing answers",
    { timeout: 25_000 },
    async (test) => {
      const relay = await relayFor(test, database().address);
      const command = await commandOver(relay.address);
      await Promise.all(FOUR.map(() => statusOf(command)));
      relay.silence();
      relay.isDown = true;
      command.askEndless();
      await until(() => relay.dropped > 0);
      await command.terminate();
    },
  );

  endsWithItsStatements(database);
}

export function endsWithItsStatements(database) {
  it("cancels the command's statements at SIGTERM", async () => {
    const command = await commandOver(database().address);
    FOUR.forEach(command.askEndless);
    await until(async () => (await database().running()) === 4);
    await command.terminate();
    await until(async () => (await database().running()) === 0);
  });
}

// Connections that are kept between statements. `pg.Pool` can neither give up on a silent one nor fall
// back from SSL. The handler's queue limits how many are in use.
/// <reference types="node" />
import { setTimeout as delay } from "node:timers/promises";
import type { Client, ClientConfig } from "pg";
import { orAborted, withTimeout } from "../abort.js";
import { PgConnection } from "./connection.js";
import { planSsl, type SslPlan } from "./ssl.js";

const MAX_IDLE_MILLISECONDS = 10_000;
const MAX_CONNECT_MILLISECONDS = 10_000;
const RETRY_INTERVAL = 50;

/** The bounds on the milliseconds that a healthy server gets for a BEGIN, a cancel or a goodbye. */
const GRACE = [250, 2000];

const NO_SSL = "The server does not support SSL connections";

export class Pool {
  /** Each idle connection, with the timer that ends it. */
  readonly #idle = new Map<PgConnection, ReturnType<typeof setTimeout>>();
  readonly #all = new Set<PgConnection>();
  readonly #config: ClientConfig;
  readonly #attempts: SslPlan["attempts"];
  readonly #grace: number;

  /**
   * @param begin The statements that start a transaction.
   * @param milliseconds The time limit of a request.
   */
  constructor(
    private readonly PgClient: typeof Client,
    address: string,
    private readonly begin: string,
    private readonly milliseconds: number,
  ) {
    const { connectionString, attempts } = planSsl(address);
    this.#config = { connectionString, fallback_application_name: "g1-elements", keepAlive: true };
    const isUnixSocket = new PgClient({ connectionString, ssl: true }).host.startsWith("/");
    this.#attempts = isUnixSocket ? [false] : attempts;
    this.#grace = Math.min(Math.max(GRACE[0], milliseconds / 4), GRACE[1]);
  }

  /** When the signal fires, the statement is cancelled and its connection is given up. */
  async transaction<Result>(
    work: (client: Client) => Promise<Result>,
    signal: AbortSignal,
  ): Promise<Result> {
    signal.throwIfAborted();
    const kept = await this.#reuse(signal);
    const connection = kept ?? (await this.#connect(signal));
    const step = <Value>(task: (client: Client) => Promise<Value>) => {
      signal.throwIfAborted();
      return orAborted(connection.run(task), signal);
    };
    try {
      if (!kept) await step((client) => client.query(this.begin));
      const result = await step(work);
      await step((client) => client.query("COMMIT"));
      const retire = () => this.#take(connection).end(this.#grace);
      this.#idle.set(connection, setTimeout(retire, MAX_IDLE_MILLISECONDS));
      return result;
    } catch (error) {
      // The connection is not used again, as a cancel may still be on its way to it.
      await connection.end(this.#grace);
      throw error;
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.#all].map((one) => this.#take(one).end(this.#grace)));
  }

  #take(connection: PgConnection): PgConnection {
    clearTimeout(this.#idle.get(connection));
    this.#idle.delete(connection);
    return connection;
  }

  /** An idle connection with its transaction begun, unless it has gone silent, as after a failover. */
  async #reuse(signal: AbortSignal): Promise<PgConnection | undefined> {
    const connection = [...this.#idle.keys()].at(-1);
    if (!connection) return undefined;
    const begun = this.#take(connection).run((client) => client.query(this.begin));
    try {
      await withTimeout(this.#grace, signal, (timed) => orAborted(begun, timed));
      return connection;
    } catch {
      if (signal.aborted) await connection.end(this.#grace);
      signal.throwIfAborted();
      // The other idle ones lead to the same place.
      for (const one of [connection, ...this.#idle.keys()]) this.#take(one).destroy();
      return undefined;
    }
  }

  #connect(signal: AbortSignal): Promise<PgConnection> {
    const limit = Math.min(this.milliseconds, MAX_CONNECT_MILLISECONDS);
    const patience = Date.now() + this.#grace;
    return withTimeout(limit, signal, async (timed) => {
      for (;;) {
        try {
          return await this.#negotiate(timed);
        } catch (error) {
          // A full server may still be counting our own cancels, and the connections that we have ended.
          if (!isFull(error as Error) || Date.now() > patience) throw error;
          await orAborted(delay(RETRY_INTERVAL), timed);
        }
      }
    });
  }

  /** Connects with SSL or without, in the order that the address's `sslmode` asks for. */
  async #negotiate(signal: AbortSignal): Promise<PgConnection> {
    const failures: Error[] = [];
    for (const ssl of this.#attempts) {
      const connection = new PgConnection(this.PgClient, { ...this.#config, ssl });
      this.#all.add(connection);
      void connection.closed.then(() => this.#all.delete(this.#take(connection)));
      try {
        await orAborted(connection.client.connect(), signal);
        return connection;
      } catch (error) {
        connection.destroy();
        if (signal.aborted || !mayDependOnSsl(error as Error)) throw error;
        failures.push(error as Error);
      }
    }
    const telling = failures.filter(({ message }) => message !== NO_SSL);
    if (telling.length < 2) throw telling[0] ?? failures[0];
    throw new Error([...new Set(telling.map(({ message }) => message))].join("; "));
  }
}

/** Whether the server has no connection to spare. PgBouncer has no SQLSTATE for that. */
const isFull = ({ code, message }: NodeJS.ErrnoException) =>
  code === "53300" || message.startsWith("no more connections allowed");

/** A wrong password, a missing database, a full server or a closed port is the same either way. */
function mayDependOnSsl(error: NodeJS.ErrnoException): boolean {
  const { code = "", syscall = "" } = error;
  return (
    !isFull(error) && !/^(28P01|3D000)$/.test(code) && !/^(connect|getaddrinfo)$/.test(syscall)
  );
}

// One connection to PostgreSQL, with a hold on its socket, since a silent one never ends by itself.
/// <reference types="node" />
import { connect, Socket } from "node:net";
import type { Client, ClientConfig } from "pg";

/** The code that marks a CancelRequest in PostgreSQL's protocol. */
const CANCEL_REQUEST = 80_877_102;

/** A cancel that arrives before its statement has no effect, so it is sent again. */
const CANCEL_INTERVAL = 100;

const ignore = () => {};

export class PgConnection {
  readonly client: Client;
  /** Resolves when the socket has closed. */
  readonly closed: Promise<unknown>;
  readonly #socket = new Socket();
  readonly #cancels = new Set<Socket>();
  /** Resolves when the running statement ends, even if it fails. Undefined while idle. */
  #busy?: Promise<unknown>;
  #ending?: Promise<void>;

  constructor(PgClient: typeof Client, config: ClientConfig) {
    this.closed = new Promise((resolve) => this.#socket.once("close", resolve));
    this.client = new PgClient({ ...config, stream: () => this.#socket });
    // A connection that breaks fires an error event, which would end the process if nothing listened.
    this.client.on("error", ignore);
  }

  /** Runs some work, and marks the connection as busy so that `end` can cancel it. */
  run<Result>(work: (client: Client) => Promise<Result>): Promise<Result> {
    const result = work(this.client);
    const finish = () => (this.#busy = undefined);
    this.#busy = result.then(finish, finish);
    return result;
  }

  destroy(): void {
    for (const socket of [this.#socket, ...this.#cancels]) socket.destroy();
  }

  /**
   * Cancels the running statement, and resolves once the server has let go of the connection, so that
   * the next one fits within a connection limit. After `grace` milliseconds the socket is destroyed.
   */
  end(grace: number): Promise<void> {
    return (this.#ending ??= this.#end(grace));
  }

  async #end(grace: number): Promise<void> {
    const deadline = setTimeout(() => this.destroy(), grace);
    if (this.#busy) {
      // The connection stays open meanwhile: a pooler passes on the cancels of its live clients only.
      const repeat = setInterval(() => this.#cancel(), CANCEL_INTERVAL);
      this.#cancel();
      await Promise.race([this.#busy, this.closed]);
      clearInterval(repeat);
    }
    // PgBouncer drops a cancel whose sender hangs up before it has been passed on.
    await Promise.all(
      [...this.#cancels].map((one) => new Promise((done) => one.once("close", done))),
    );
    this.client.end().catch(ignore);
    await this.closed;
    clearTimeout(deadline);
  }

  /** Unlike `pg_cancel_backend`, a CancelRequest needs no login, so no connection limit holds it up. */
  #cancel(): void {
    const { host, port, processID, secretKey } = this.client as Client & {
      processID: number;
      secretKey: number;
    };
    if (this.#socket.destroyed) return;
    const packet = Buffer.alloc(16);
    [16, CANCEL_REQUEST, processID, secretKey].forEach((value, at) =>
      packet.writeInt32BE(value, 4 * at),
    );
    // The host's name may stand for several servers.
    const socket = host.startsWith("/")
      ? connect(`${host}/.s.PGSQL.${port}`)
      : connect(port, this.#socket.remoteAddress ?? host);
    this.#cancels.add(socket);
    socket.on("error", ignore).on("close", () => this.#cancels.delete(socket));
    socket.resume().write(packet);
  }
}

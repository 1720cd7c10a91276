// Tells from the first answer what is at an address. Each kind of server's client loads on first use.
import type { Table } from "../data/table/table.js";
import type { Engine, RowStore } from "../query/model/engine.js";
import type { FormHandlerOptions } from "./gramex/engine.js";
import { isCutShort, isEndpoint, probe, probeServer } from "./gramex/probe.js";
import { LocalEngine } from "./local/engine.js";
import { isSqlServer } from "./sql/wire.js";

export async function openServer(
  src: string,
  options: FormHandlerOptions,
  signal?: AbortSignal,
): Promise<Engine> {
  const response = await probeServer(src, { ...options.fetchOptions, signal });
  if (isSqlServer(response)) return openSql(src, response, options);
  const { FormHandlerEngine } = await import("./gramex/engine.js");
  return FormHandlerEngine.open(src, options, signal, response);
}

async function openSql(src: string, response: Response, { fetchOptions }: FormHandlerOptions) {
  return (await import("./sql/client.js")).SqlEngine.open(src, response, fetchOptions);
}

/** An address that may be a file or a server. */
export async function openUnknown(
  src: string,
  options: FormHandlerOptions,
  signal: AbortSignal,
  read: (response: Response) => Promise<Table>,
  prefersServer: boolean,
): Promise<Engine> {
  const response = await probe(src, { ...options.fetchOptions, signal });
  if (isSqlServer(response)) return openSql(src, response, options);
  if (isEndpoint(response) && prefersServer) {
    void response.body?.cancel().catch(() => {});
  } else {
    const rows = await read(response);
    if (!isEndpoint(response)) return new LocalEngine(rows);
    const store: RowStore = {
      address: src,
      write: async (...write) => (await openServer(src, options)).store!.write(...write),
    };
    if (!isCutShort(src, response, rows.length)) return new LocalEngine(rows, store);
  }
  return openServer(src, options, signal);
}

// Joins a `Request → Response` function to Node's `http`.
/// <reference types="node" />
import type { IncomingMessage, ServerResponse } from "node:http";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";

export interface ListenerOptions {
  /**
   * The names that the server is reached by, without ports. By default, a request that arrives on a
   * loopback address must be for `localhost`, `127.0.0.1` or `[::1]`, and any other may be for any name.
   */
  hosts?: readonly string[];
}

const LOOPBACK_NAMES = ["localhost", "127.0.0.1", "[::1]"];

/** A listener for `http.createServer`. The request's signal fires if the client goes away. */
export function toNodeListener(
  handler: (request: Request) => Response | Promise<Response>,
  { hosts }: ListenerOptions = {},
): (incoming: IncomingMessage, outgoing: ServerResponse) => Promise<void> {
  return async (incoming, outgoing) => {
    const stop = new AbortController();
    let request: Request | undefined;
    // The listener also keeps `request` alive. Once that is collected, its signal no longer follows ours.
    outgoing.once("close", () => request && !outgoing.writableFinished && stop.abort());
    try {
      if (!isOwnHost(incoming, hosts))
        return refuse(outgoing, 403, "This server has another name.");
      request = toRequest(incoming, stop.signal);
      if (!request) return refuse(outgoing, 400, "The request cannot be read.");
      const response = await handler(request);
      // The rest of a body that was refused is not worth waiting for.
      if (!incoming.complete && request.body) outgoing.setHeader("connection", "close");
      for (const [name, value] of response.headers) outgoing.appendHeader(name, value);
      outgoing.statusCode = response.status;
      if (response.body) await pipeline(Readable.fromWeb(response.body as never), outgoing);
      else outgoing.end();
    } catch (error) {
      if (outgoing.headersSent || outgoing.destroyed) return void outgoing.destroy();
      console.error(error);
      refuse(outgoing, 500, "The server failed. Its log has the cause.");
    }
  };
}

/**
 * Guards against DNS rebinding: any site can point its own name at 127.0.0.1, and read the answers.
 */
function isOwnHost({ headers, socket }: IncomingMessage, hosts?: readonly string[]): boolean {
  const isLoopback = /^(::1$|(::ffff:)?127\.)/.test(socket.localAddress ?? "");
  const name = (headers.host ?? "").toLowerCase().replace(/:\d+$/, "");
  const allowed = hosts ?? (isLoopback ? LOOPBACK_NAMES : undefined);
  return allowed?.some((host) => host.toLowerCase() === name) ?? true;
}

function toRequest(incoming: IncomingMessage, signal: AbortSignal): Request | undefined {
  const { method = "GET", url = "/", socket } = incoming;
  if (!url.startsWith("/")) return undefined;
  try {
    const headers = new Headers();
    for (const [name, values = []] of Object.entries(incoming.headers)) {
      for (const value of [values].flat()) headers.append(name, value);
    }
    const { origin } = new URL(
      `http${"encrypted" in socket ? "s" : ""}://${incoming.headers.host}`,
    );
    const body = method === "GET" || method === "HEAD" ? undefined : Readable.toWeb(incoming);
    return new Request(origin + url, {
      method,
      headers,
      signal,
      body,
      duplex: "half",
    } as RequestInit);
  } catch {
    return undefined;
  }
}

function refuse(outgoing: ServerResponse, status: number, message: string): void {
  outgoing.writeHead(status, { "content-type": "text/plain; charset=utf-8" }).end(message);
}

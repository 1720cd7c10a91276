/** `fetch`, with a failure or an error status turned into an error that names the address. */
export async function fetchOk(
  address: string,
  init?: RequestInit,
  explainsItself?: (response: Response) => boolean,
): Promise<Response> {
  const response = await fetch(address, init).catch((cause) =>
    unreachable(address, cause, init?.signal),
  );
  if (response.ok || explainsItself?.(response)) return response;
  // The body is never shown: it is usually a whole HTML page.
  void response.body?.cancel().catch(() => {});
  throw new HttpError(address, response);
}

export function unreachable(address: string, cause: unknown, signal?: AbortSignal | null): never {
  signal?.throwIfAborted();
  throw new Error(
    `Could not reach \`${address}\`. Check the connection, and that the server allows this page to read it.`,
    { cause },
  );
}

export class HttpError extends Error {
  readonly status: number;

  constructor(address: string, { status, statusText }: Response) {
    const answer = `${status} ${statusText}`.trim();
    super(`Could not load \`${address}\`: the server answered ${answer}.`);
    this.status = status;
  }
}

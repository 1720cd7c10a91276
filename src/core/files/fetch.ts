/** `fetch`, with a failure or an error status turned into an error that names the address. */
export async function fetchOk(address: string, init?: RequestInit): Promise<Response> {
  let response: Response;
  try {
    response = await fetch(address, init);
  } catch (cause) {
    init?.signal?.throwIfAborted();
    throw new Error(
      `Could not reach \`${address}\`. Check the connection, and that the server allows this page to read it.`,
      { cause },
    );
  }
  if (response.ok) return response;
  // The body is never shown: it is usually a whole HTML page.
  void response.body?.cancel().catch(() => {});
  throw new HttpError(address, response);
}

export class HttpError extends Error {
  readonly status: number;

  constructor(address: string, { status, statusText }: Response) {
    const answer = `${status} ${statusText}`.trim();
    super(`Could not load \`${address}\`: the server answered ${answer}.`);
    this.status = status;
  }
}

/** A request that the server turns down, with the HTTP status to say so. */
export class Refusal extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

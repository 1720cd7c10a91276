import { after, before } from "node:test";

/** Sets the local zone for one `describe`. Several test files share a process, so none may set it for good. */
export function inTimeZone(zone) {
  const own = process.env.TZ;
  before(() => (process.env.TZ = zone));
  after(() => (own ? (process.env.TZ = own) : delete process.env.TZ));
}

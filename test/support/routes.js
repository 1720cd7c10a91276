// Routes that let a browser test get any answer it needs from the real test server.
import { setTimeout as sleep } from "node:timers/promises";

/**
 * `/reply/<any name>?body=&status=&type=&delay=` answers as told, after `delay` milliseconds.
 * With `pause`, it sends half the body and waits that long. With `drop`, it cuts the connection.
 */
export async function testRoutes(context, next) {
  if (!context.path.startsWith("/reply/")) return next();
  const { body = "", status = 200, type = "text/csv", delay = 0, pause, drop } = context.query;
  const { res } = context;
  context.respond = false;
  await sleep(Number(delay));
  if (drop) return void res.destroy();
  const bytes = Buffer.from(body);
  const headers = { "content-type": type, "content-length": bytes.length };
  res.writeHead(Number(status), { ...headers, "x-content-type-options": "nosniff" });
  if (pause) {
    res.write(bytes.subarray(0, bytes.length >> 1));
    await sleep(Number(pause));
  }
  res.end(bytes.subarray(pause ? bytes.length >> 1 : 0));
}

import { startServer } from "./server.mjs";

const server = await startServer({ port: Number(process.env.PORT ?? 8000) }).catch((error) => {
  if (error.code !== "EADDRINUSE" || process.env.PORT) throw error;
  return startServer({ port: 0 });
});
console.log(`The demo is at ${server.url}/`);

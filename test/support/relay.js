// A TCP relay in front of a database of the tests' own, which can go silent as a network does.
import { once } from "node:events";
import { connect, createServer } from "node:net";

/** @param address The database's. The result has the same address by way of the relay. */
export async function startRelay(address) {
  const url = new URL(address);
  const target = Number(url.port);
  const links = new Set();
  const relay = { isDown: false, dropped: 0 };
  // Half-open sockets are allowed, or Node would answer a goodbye that should go unheard.
  const server = createServer({ allowHalfOpen: true }, (near) => {
    const far = connect({ port: target, host: "127.0.0.1", allowHalfOpen: true });
    const link = { sockets: [near, far], isSilent: relay.isDown };
    links.add(link);
    for (const [from, to] of [link.sockets, [far, near]]) {
      from.on("data", (bytes) => {
        if (link.isSilent) return void relay.dropped++;
        const cuts = from === far && relay.cutsAnswers;
        link.isSilent = cuts;
        to.write(cuts ? bytes.subarray(0, -9) : bytes);
      });
      from.on("end", () => link.isSilent || to.end());
      from.on("error", () => link.isSilent || to.destroy());
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  url.port = server.address().port;
  return Object.assign(relay, {
    address: url.href,
    /** The open connections pass nothing more. New ones work, unless `isDown` is set. */
    silence: () => links.forEach((link) => (link.isSilent = true)),
    close() {
      server.close();
      for (const { sockets } of links) sockets.forEach((socket) => socket.destroy());
    },
  });
}

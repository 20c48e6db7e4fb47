// A slow line to a local server. The browser's own throttling does not reach its workers.
import { connect, createServer } from "node:net";

const PACKET = 8192;

/** All connections share `bytesPerSecond`, and every answer starts `latency` milliseconds late. */
export async function throttled(url, bytesPerSecond, latency) {
  const target = new URL(url);
  let freeAt = 0;
  const server = createServer((client) => {
    const upstream = connect(Number(target.port), target.hostname);
    let sent = Promise.resolve();
    const until = (time) => new Promise((resolve) => setTimeout(resolve, time - performance.now()));
    const send = async (bytes, arrival) => {
      await until(arrival);
      for (let start = 0; start < bytes.length; start += PACKET) {
        const packet = bytes.subarray(start, start + PACKET);
        // A timer that fires late must not cost the line any of its time.
        freeAt = Math.max(freeAt, performance.now() - 4) + (1000 * packet.length) / bytesPerSecond;
        await until(freeAt);
        client.write(packet);
      }
    };
    upstream.on("data", (bytes) => {
      const arrival = performance.now() + latency;
      sent = sent.then(() => send(bytes, arrival));
    });
    client.setNoDelay().pipe(upstream);
    client.on("error", () => upstream.destroy());
    upstream.on("error", () => client.destroy());
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  return { url: url.replace(target.port, server.address().port), close: () => server.close() };
}

import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import sirv from "sirv";
import { root } from "./shell.js";

/** Serves dist/site/ to this machine. `otherwise` answers for addresses that are not files. */
export function serveSite(otherwise?: RequestListener): void {
  const host = "127.0.0.1";
  const server = createServer(sirv(`${root}dist/site`, { dev: true, onNoMatch: otherwise }));
  server.on("listening", () => {
    const { port } = server.address() as AddressInfo;
    console.log(`\nLangevin Lab is at http://${host}:${port}/ (Ctrl+C stops it)`);
  });
  server.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EADDRINUSE") throw error;
    server.listen(0, host);
  });
  server.listen(Number(process.env.PORT ?? 8080), host);
}

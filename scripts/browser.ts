import { existsSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { delimiter, join } from "node:path";
import puppeteer, { type Browser } from "puppeteer-core";

// Real browsers and loopback servers, for tests and benchmarks.

export type BrowserName = "chromium" | "firefox";

function executable(setting: string, names: string[]): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env[setting] ?? onPath.find(existsSync);
  if (!found) throw new Error(`No ${names[0]} on the PATH. Set ${setting} to its path.`);
  return found;
}

export function launch(name: BrowserName = "chromium", args: string[] = []): Promise<Browser> {
  if (name === "firefox") {
    const executablePath = executable("FIREFOX", ["firefox-esr", "firefox"]);
    return puppeteer.launch({ browser: "firefox", executablePath });
  }
  return puppeteer.launch({
    executablePath: executable("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]),
    args: [
      ...["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"],
      ...["--disable-background-networking", "--disable-component-update"],
      ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []),
      ...args,
    ],
  });
}

export async function listen(handler: RequestListener): Promise<{ url: string; close(): void }> {
  const server = createServer(handler);
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}

import type { Command } from "commander";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, sep } from "node:path";
import { packageFile } from "../package-files.js";

const LOOPBACK = "127.0.0.1";
const USUAL_PORT = 4173;
const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".ttf": "font/ttf",
  ".wasm": "application/wasm",
  ".txt": "text/plain; charset=utf-8",
};

export function addExplore(program: Command): void {
  program
    .command("explore")
    .description("serve the explorer on this machine")
    .option("-p, --port <number>", `${USUAL_PORT} if that is free, and otherwise any`)
    .addHelpText("after", "\nExample:\n  dripstone explore --port 8080")
    .action(async ({ port }: { port?: string }) => {
      if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 65536))
        throw new Error(`--port must be from 0 to 65535, got ${JSON.stringify(port)}`);
      const server = serve(packageFile("explorer"));
      const listen = (number: number): Promise<unknown> => once(server.listen(number, LOOPBACK), "listening");
      await listen(Number(port ?? USUAL_PORT)).catch((error: NodeJS.ErrnoException) => {
        if (port === undefined) return listen(0);
        throw new Error(`port ${port} is ${error.code === "EADDRINUSE" ? "in use" : "not allowed"}; pick another with --port`);
      });
      console.log(`The explorer is at http://${LOOPBACK}:${(server.address() as AddressInfo).port}/ (Ctrl-C stops it)`);
    });
}

/** Requests are looked up in a list of the folder's files, and never become paths. */
function serve(folder: string): Server {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => extname(name) in TYPES);
  const files = new Map(
    names.map((name) => [
      `/${name.replaceAll(sep, "/")}`,
      { type: TYPES[extname(name)]!, body: readFileSync(join(folder, name)) },
    ]),
  );
  return createServer(({ method, url = "" }, response) => {
    const path = url.split("?")[0]!;
    const file = files.get(path === "/" ? "/index.html" : path);
    if (method !== "GET" && method !== "HEAD") response.writeHead(405, { Allow: "GET, HEAD" }).end();
    else if (!file) response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found\n");
    else response.writeHead(200, { "Content-Type": file.type, "X-Content-Type-Options": "nosniff" }).end(file.body);
  });
}

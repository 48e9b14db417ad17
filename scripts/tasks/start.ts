import { parseArgs } from "node:util";
import { createServer } from "vite";
import { explorerConfig } from "../build/explorer.js";
import { buildLibrary } from "../build/library.js";

const { port = process.env["PORT"], host = "127.0.0.1" } = parseArgs({
  args: process.argv.slice(3),
  options: { port: { type: "string" }, host: { type: "string" } },
}).values;

await buildLibrary();
const server = await createServer({ ...explorerConfig, server: { host, ...(port && { port: Number(port), strictPort: true }) } });
await server.listen();
console.log(`The explorer is at ${server.resolvedUrls?.local[0] ?? server.resolvedUrls?.network[0]} (Ctrl-C stops it)`);

import { ask } from "../shell.js";

/**
 * The live bytes that each of many curators or series takes, WebAssembly's memory included, in a process of their own.
 * `make` is the source of an expression that makes one. The statement `feed` gives a `holder` its value for a `step`.
 * The holders take turns, one value at a time.
 */
export function bytesEach(count: number, make: string, steps: number, feed: string): number {
  const script = `
    const { Curator, Series } = require("dripstone");
    const used = () => (gc(), gc(), process.memoryUsage().heapUsed + process.memoryUsage().external);
    ${make};
    const before = used();
    const holders = Array.from({ length: ${count} }, () => ${make});
    for (let step = 0; step < ${steps}; step++) for (const holder of holders) ${feed};
    console.log((used() - before) / holders.length);`;
  return Number(ask(process.execPath, ["--expose-gc", "-e", script], { stdio: ["ignore", "pipe", 2] }));
}

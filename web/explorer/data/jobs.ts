import { InputError } from "../../records/input-error.js";
import type { Curated, Reply, Request, Series } from "./messages.js";

let current: Worker | undefined;

/** Runs a request in a worker of its own. A newer request ends an older one, which then never settles. */
export function runJob<R extends Request>(
  request: R,
  onProgress: (done: number) => void,
): Promise<R["task"] extends "series" ? Series : Curated> {
  current?.terminate();
  const worker = (current = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }));
  worker.postMessage(request);
  return new Promise((resolve, reject) => {
    worker.onerror = () => reject(new Error("the reader could not start; reload the page"));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("progress" in data) return onProgress(data.progress);
      worker.terminate();
      if ("result" in data) resolve(data.result as never);
      else reject(new InputError(data.failure.text, ...data.failure.settings));
    };
  });
}

import { InputError } from "../../../../reader/notes.js";
import type { Reply, Request, Results } from "./messages.js";

export interface Listeners {
  onProgress(done: number): void;
  onColumns?(names: string[]): void;
}

const running = new Map<Request["task"], Worker>();

/** Runs a request in a worker of its own. A newer request for the same task ends an older one, which then never settles. */
export function runJob<R extends Request>(request: R, { onProgress, onColumns }: Listeners): Promise<Results[R["task"]]> {
  running.get(request.task)?.terminate();
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  running.set(request.task, worker);
  worker.postMessage(request);
  return new Promise((resolve, reject) => {
    worker.onerror = () => reject(new Error("the reader could not start; reload the page"));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("progress" in data) return onProgress(data.progress);
      if ("columns" in data) return onColumns?.(data.columns);
      worker.terminate();
      if ("result" in data) resolve(data.result as never);
      else reject(new InputError(data.failure.text, ...data.failure.settings).offering(data.failure.offers ?? []));
    };
  });
}

import type { Connect, Connection } from "./client";
import type { FromWorker } from "./jobs";

const START_TIMEOUT_MS = 15_000;

const inWorker: Connect = (receive) =>
  new Promise((resolve, reject) => {
    const worker = new Worker(new URL(/* webpackChunkName: "worker" */ "./worker.ts", import.meta.url));
    const giveUp = (): void => {
      worker.terminate();
      reject(new Error("The worker did not start."));
    };
    const timer = setTimeout(giveUp, START_TIMEOUT_MS);
    worker.onerror = giveUp;
    worker.onmessage = () => {
      clearTimeout(timer);
      worker.onmessage = ({ data }: MessageEvent<FromWorker>) => receive(data);
      worker.onerror = () =>
        receive({ type: "failed", message: "The solver stopped unexpectedly, perhaps for lack of memory." });
      resolve({ send: (message) => worker.postMessage(message), terminate: () => worker.terminate() });
    };
  });

/** HiGHS cannot pause, and would freeze the pane, so this runner goes without it. */
async function onThisThread(receive: (message: FromWorker) => void): Promise<Connection> {
  const { createRunner } = await import(/* webpackChunkName: "fallback" */ "./runner");
  return { send: createRunner(receive) };
}

/** A Web Worker, or where none can start, this thread in short slices. */
export const connect: Connect = (receive) => inWorker(receive).catch(() => onThisThread(receive));

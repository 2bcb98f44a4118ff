import type { Highs } from "highs";
import type { ToWorker } from "./jobs";
import { createRunner } from "./runner";

async function loadHighs(): Promise<Highs> {
  const { default: load } = await import(/* webpackChunkName: "highs" */ "highs");
  return load({ locateFile: () => new URL("highs/runtime", import.meta.url).href });
}

const receive = createRunner((message) => self.postMessage(message), loadHighs);
self.onmessage = ({ data }: MessageEvent<ToWorker>) => receive(data);
self.postMessage({ type: "ready" });

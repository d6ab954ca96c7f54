// The entry of a worker thread; see worker-pool.ts.
import { parentPort, workerData } from "node:worker_threads";
import { Engine, type Scheme } from "../highlight/engine.js";
import { StreamHighlighter } from "../highlight/highlighter.js";
import type { Job } from "./worker-pool.js";

const { scheme, memory } = workerData as { scheme: Scheme; memory: SharedArrayBuffer[] };
const slots = memory.map((shared) => Buffer.from(shared));
const highlighter = new StreamHighlighter(new Engine(scheme, { onWarning: () => {} }), { ansi: "keep" });
const reply = (job: Job): void => parentPort?.postMessage(job);

parentPort?.on("message", ({ slot, length }: Job) => {
  const result = highlighter.write(slots[slot].subarray(0, length));
  if (result.length > slots[slot].length) reply({ slot, length: 0, overflow: new Uint8Array(result) });
  else reply({ slot, length: result.copy(slots[slot]) });
});
for (const slot of slots.keys()) reply({ slot, length: 0 });

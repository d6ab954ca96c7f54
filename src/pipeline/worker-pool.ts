import type { Worker } from "node:worker_threads";
import type { Engine } from "../highlight/engine.js";
import { Limit } from "../highlight/text.js";
import { lazy } from "../lazy.js";

/** Below this much input, a worker's start-up and warm-up cost more than it saves. */
const WORTHWHILE_BYTES = 24 * 1024 * 1024;
/** A smaller batch is a live line or close to one, and is done at once on the main thread. */
const SMALLEST_BATCH = 32 * 1024;
/** More would wait on the output, and each costs memory. */
const MOST_WORKERS = 3;
const SLOTS_PER_WORKER = 3;
const SLOT_BYTES = 6 * Limit.Read;

/** A batch goes out in a shared slot, and its result comes back in the same slot, or as `overflow` if too big. */
export interface Job {
  slot: number;
  length: number;
  overflow?: Uint8Array;
}

interface Helper {
  worker: Worker;
  slots: Buffer[];
  free: number[];
  receivers: ((bytes: Buffer) => void)[];
}

/** Threads that highlight batches beside the main one, which takes whatever they are not free for. */
export class WorkerPool {
  private readonly helpers: Helper[] = [];
  private engine: Engine | undefined;
  private offeredBytes = 0;

  constructor(
    private readonly script: URL,
    private readonly onFailure: (error: Error) => void,
  ) {}

  /** Starts the workers early, if that much input will pay for them. */
  expect(bytes: number, engine: Engine | undefined): void {
    // A regex rule's guard and statistics live on the main thread.
    if (this.engine || bytes < WORTHWHILE_BYTES || engine === undefined || engine.hasRegexRules) return;
    this.engine = engine;
    const count = Math.min(lazy.os().availableParallelism() - 1, MOST_WORKERS);
    for (let i = 0; i < count; i++) this.helpers.push(this.start(engine));
  }

  /** Takes the batch if a worker has room. `reserve` is then called, and what it returns gets the result. */
  offer(batch: Buffer, engine: Engine, reserve: () => (bytes: Buffer) => void): boolean {
    if (batch.length < SMALLEST_BATCH || batch.length > SLOT_BYTES) return false;
    this.offeredBytes += batch.length;
    this.expect(this.offeredBytes, engine);
    const helper = engine === this.engine ? this.helpers.find(({ free }) => free.length > 0) : undefined;
    const slot = helper?.free.pop();
    if (helper === undefined || slot === undefined) return false;
    helper.receivers[slot] = reserve();
    helper.worker.ref();
    batch.copy(helper.slots[slot]);
    helper.worker.postMessage({ slot, length: batch.length } satisfies Job);
    return true;
  }

  private start(engine: Engine): Helper {
    const memory = Array.from({ length: SLOTS_PER_WORKER }, () => new SharedArrayBuffer(SLOT_BYTES));
    const worker = new (lazy.workerThreads().Worker)(this.script, {
      workerData: { scheme: engine.scheme, memory },
      // Without these, Node opens our stdout as a stream and may make it non-blocking.
      stdout: true,
      stderr: true,
    });
    const helper: Helper = { worker, slots: memory.map((shared) => Buffer.from(shared)), free: [], receivers: [] };
    // A worker says that it is ready with an empty result for each slot. One that fails before then is not missed.
    worker.on("message", ({ slot, length, overflow }: Job) => {
      helper.receivers[slot]?.(overflow ? Buffer.from(overflow.buffer) : helper.slots[slot].subarray(0, length));
      if (helper.free.push(slot) === SLOTS_PER_WORKER) worker.unref();
    });
    worker.on("error", (error: Error) => helper.receivers.length > 0 && this.onFailure(error));
    return helper;
  }
}

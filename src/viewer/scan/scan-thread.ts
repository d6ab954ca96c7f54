import { join } from "node:path";
import type { Worker } from "node:worker_threads";
import type { Extent } from "../store/store.js";
import type { Jobs } from "./jobs.js";

export type JobName = keyof Jobs;
export type Question<Name extends JobName> = Parameters<Jobs[Name]>[1];
export type Answer<Name extends JobName> = ReturnType<Jobs[Name]>;

/** Does the jobs that read much of the log, or run a user's regex. */
export interface JobRunner {
  run<Name extends JobName>(name: Name, extent: Extent, question: Question<Name>): Promise<Answer<Name>>;
  /** Gets ready, so that the first job need not wait for that. */
  warmUp(): void;
}

export interface Request {
  name: JobName;
  extent: Extent;
  question: unknown;
}

export type Reply = { answer: unknown } | { failure: string };

/** A small nursery keeps the thread's memory low, and costs no time that shows. */
const LIMITS = { maxYoungGenerationSizeMb: 8 };

/** Runs jobs on a thread of their own, in order, where no regex and no slow disk can hold up a key. */
export class ScanThread implements JobRunner {
  private worker: Worker | undefined;
  private readonly waiting: ((reply: Reply) => void)[] = [];

  run<Name extends JobName>(name: Name, extent: Extent, question: Question<Name>): Promise<Answer<Name>> {
    return new Promise((resolve, reject) => {
      this.warmUp().postMessage({ name, extent, question } satisfies Request);
      this.waiting.push((reply) =>
        "answer" in reply ? resolve(reply.answer as Answer<Name>) : reject(new Error(reply.failure)),
      );
    });
  }

  warmUp(): Worker {
    if (this.worker) return this.worker;
    const threads: typeof import("node:worker_threads") = require("node:worker_threads");
    this.worker = new threads.Worker(join(__dirname, "viewer-worker.cjs"), { resourceLimits: LIMITS });
    this.worker.on("message", (reply: Reply) => this.waiting.shift()?.(reply));
    return this.worker.on("error", ({ message }) => {
      this.worker = undefined;
      for (const settle of this.waiting.splice(0)) settle({ failure: message });
    });
  }
}

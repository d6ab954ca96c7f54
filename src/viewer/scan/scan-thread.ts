import { join } from "node:path";
import type { Worker } from "node:worker_threads";
import { embedded } from "../../support/embedded.js";
import type { Extent } from "../store/store.js";
import type { Answer, JobName, Question, Request } from "./jobs.js";

/** Does the jobs that read much of the log, or run a user's regex. */
export interface JobRunner {
  run<Name extends JobName>(name: Name, extent: Extent, question: Question<Name>): Promise<Answer<Name>>;
  /** Gets ready, so that the first job need not wait for that. */
  warmUp(): void;
}

export type Reply = { answer: unknown } | { failure: string; runawaySources?: string[] };

export class JobError extends Error {
  /** `runawaySources` are those of the text condition that took too long, if that was the fault. */
  constructor(
    message: string,
    readonly runawaySources: string[] = [],
  ) {
    super(message);
  }
}

/** A small nursery keeps the thread's memory low, and costs no time that shows. */
const LIMITS = { maxYoungGenerationSizeMb: 8 };

/** Runs jobs on a thread of their own, in order, where no regex and no slow disk can hold up a key. */
export class ScanThread implements JobRunner {
  private worker: Worker | undefined;
  private isStopped = false;
  private readonly waiting: ((reply: Reply) => void)[] = [];

  run<Name extends JobName>(name: Name, extent: Extent, question: Question<Name>): Promise<Answer<Name>> {
    return new Promise((resolve, reject) => {
      this.warmUp()?.postMessage({ name, extent, question } satisfies Request);
      this.waiting.push((reply) => {
        if ("answer" in reply) resolve(reply.answer as Answer<Name>);
        else reject(new JobError(reply.failure, reply.runawaySources));
      });
    });
  }

  /**
   * The thread has to be gone before the command closes its standard descriptors. One that is still starting would be
   * given their numbers, and Node aborts when it closes those. Jobs that are left get no answer.
   */
  async stop(): Promise<void> {
    this.isStopped = true;
    await this.worker?.terminate();
  }

  warmUp(): Worker | undefined {
    if (this.worker || this.isStopped) return this.worker;
    const threads: typeof import("node:worker_threads") = require("node:worker_threads");
    const path = join(__dirname, "viewer-worker.cjs");
    const options = { resourceLimits: LIMITS };
    this.worker = embedded?.startWorker(path, options) ?? new threads.Worker(path, options);
    this.worker.on("message", (reply: Reply) => this.waiting.shift()?.(reply));
    return this.worker.on("error", ({ message }) => {
      this.worker = undefined;
      for (const settle of this.waiting.splice(0)) settle({ failure: message });
    });
  }
}

import type { Worker } from "node:worker_threads";
import { countThreads, startThread } from "../../support/threads.js";
import type { Extent } from "../store/store.js";
import type { Answer, JobName, Question, Request } from "./jobs.js";

/** Does the jobs that read much of the log, or run a user's regex. */
export interface JobRunner {
  run<Name extends JobName>(name: Name, extent: Extent, question: Question<Name>): Promise<Answer<Name>>;
  /** Gets ready, so that the first job need not wait for that. */
  warmUp(): void;
  /** Those that help to count a log of that size. */
  listHelpers?(bytes: number): JobRunner[];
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

/** Runs jobs on a thread of their own, in order, where no regex and no slow disk can hold up a key. */
export class ScanThread implements JobRunner {
  private worker: Worker | undefined;
  private isStopped = false;
  private readonly waiting: ((reply: Reply) => void)[] = [];
  private readonly helpers: ScanThread[] = [];

  /** Without a count, the threads follow the cores and the log's size. */
  constructor(private readonly threads?: number) {}

  listHelpers(bytes: number): JobRunner[] {
    const wanted = this.isStopped ? 0 : (this.threads ?? countThreads(bytes)) - 1;
    while (this.helpers.length < wanted) this.helpers.push(new ScanThread(1));
    return this.helpers;
  }

  run<Name extends JobName>(name: Name, extent: Extent, question: Question<Name>): Promise<Answer<Name>> {
    return new Promise((resolve, reject) => {
      this.warmUp()?.postMessage({ name, extent, question } satisfies Request);
      this.waiting.push((reply) => {
        if ("answer" in reply) resolve(reply.answer as Answer<Name>);
        else reject(new JobError(reply.failure, reply.runawaySources));
      });
    });
  }

  /** Jobs that are left get no answer. */
  async stop(): Promise<void> {
    this.isStopped = true;
    await Promise.all([this.worker?.terminate(), ...this.helpers.map((helper) => helper.stop())]);
  }

  warmUp(): Worker | undefined {
    if (this.worker || this.isStopped) return this.worker;
    this.worker = startThread("viewer-worker.cjs");
    this.worker.on("message", (reply: Reply) => this.waiting.shift()?.(reply));
    return this.worker.on("error", ({ message }) => {
      this.worker = undefined;
      for (const settle of this.waiting.splice(0)) settle({ failure: message });
    });
  }
}

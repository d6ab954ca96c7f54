// The entry of the thread that scans.
import { parentPort } from "node:worker_threads";
import { describeError } from "../../support/errors.js";
import { createJobRunner } from "./jobs.js";
import type { Reply, Request } from "./scan-thread.js";

const runJob = createJobRunner();

parentPort?.on("message", (request: Request) => parentPort?.postMessage(reply(request)));

function reply(request: Request): Reply {
  try {
    return { answer: runJob(request) };
  } catch (error) {
    return { failure: describeError(error) };
  }
}

// The entry of the thread that scans.
import { parentPort } from "node:worker_threads";
import { RunawayRegexError } from "../../regex/guard.js";
import { describeError } from "../../support/errors.js";
import { createJobRunner, type Request } from "./jobs.js";
import type { Reply } from "./scan-thread.js";

const runJob = createJobRunner();

parentPort?.on("message", (request: Request) => parentPort?.postMessage(reply(request)));

function reply(request: Request): Reply {
  try {
    return { answer: runJob(request) };
  } catch (error) {
    const runawaySources = error instanceof RunawayRegexError ? error.sources.map(String) : [];
    return { failure: describeError(error), runawaySources };
  }
}

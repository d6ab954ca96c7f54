import { expect } from "vitest";
import { unpack } from "../../src/input/unpack.js";
import { Pipeline } from "../../src/pipeline/pipeline.js";
import { cut } from "./arbitrary.js";

export const stamp = (second) => new Date(Date.UTC(2025, 2, 4, 10) + 1000 * second).toISOString().replace(".000", "");
export const logOf = (name, seconds) => seconds.map((second) => `${stamp(second)} ${name}${second}\n`).join("");
export const namesIn = (text) => text.match(/\S+$/gm).join(" ");

/** What a pipeline shows, without colour, of inputs that are read in pieces of those sizes and named 0, 1 and so on. */
export async function showLogs(logs, settings, { sizes = [1e6], readsAhead = false, onInputError = expect.fail } = {}) {
  const output = [];
  const sink = { write: (bytes) => output.push(Buffer.from(bytes)), ready: () => {}, drain: async () => {} };
  const listener = { onNotice() {}, onWarning() {}, onInputError, onFailure: expect.fail };
  const pipeline = new Pipeline({ ansi: "keep", ...settings }, sink, listener);
  const sourceOf = (log, name) => {
    const chunks = (async function* () {
      yield* cut(Buffer.from(log), sizes);
    })();
    return { name, pace: "file", events: () => unpack({ origin: { name }, chunks }) };
  };
  for (const i of logs.keys()) settings.labels?.add(String(i));
  await Promise.all(logs.map((log, i) => pipeline.add(sourceOf(log, String(i)), readsAhead).ended));
  await pipeline.drain();
  return Buffer.concat(output).toString();
}

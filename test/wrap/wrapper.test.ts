import { execFileSync } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { ProfilePainters } from "../../src/profiles/profile-painters.js";
import { Session } from "../../src/wrap/session.js";
import { Wrapper } from "../../src/wrap/wrapper.js";
import { show } from "../helpers/colors.js";
import { folder } from "../helpers/files.js";

/** A program that has printed `ERRO`, to a terminal that has fallen behind at that moment. The test runs the clock. */
async function stallInMidToken() {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const fifo = join(folder()(), "rest");
  execFileSync("mkfifo", [fifo]);
  const written = [];
  let stall = () => {};
  const stalled = new Promise((resolve) => {
    stall = resolve;
  });
  const ready = vi.fn().mockImplementationOnce(() => new Promise(stall));
  const sink = { write: (bytes) => written.push(bytes.toString()), ready, drain: async () => {} };
  const painters = new ProfilePainters({ onWarning: expect.fail });
  const session = new Session(painters, sink.write, { ansi: "keep", hasColor: true });
  const exited = new Wrapper(session, sink).run(["sh", "-c", 'printf ERRO; cat "$0"', fifo]);
  const finish = () => Promise.all([writeFile(fifo, "R\n"), exited]);
  return { catchUp: await stalled, finish, shown: () => show(written.join("")) };
}

test("a token is not split by the wait for a slow terminal", async () => {
  const { catchUp, finish, shown } = await stallInMidToken();
  await vi.runAllTimersAsync();
  catchUp();
  await finish();
  expect(shown()).toBe("<red|ERROR>\r\n");
});

test("half a line is shown once the terminal has caught up, if no more comes", async () => {
  const { catchUp, finish, shown } = await stallInMidToken();
  catchUp();
  await vi.runAllTimersAsync();
  const before = shown();
  await finish();
  expect(before).toBe("<red|ERRO>");
});

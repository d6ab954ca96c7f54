import { once } from "node:events";
import * as fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { Readable, Writable } from "node:stream";
import { expect, onTestFinished, test, vi } from "vitest";
import * as library from "../../../src/index.js";
import { file, folder, numbered } from "../../helpers/files.js";

const { TailFile } = library;

async function tail(content = "", options = {}, consumes = true) {
  const path = file("app.log", content);
  const stream = new TailFile(path, {
    pollFileIntervalMs: 20,
    pollFailureRetryMs: 10,
    maxPollFailures: 1e6,
    ...options,
  });
  onTestFinished(() => stream.quit());
  const events = { flush: [], renamed: [], truncated: [], retry: [], tail_error: [], error: [], end: [] };
  for (const name of Object.keys(events)) stream.on(name, (payload) => events[name].push(payload));
  let text = "";
  const consume = () =>
    stream.on("data", (chunk) => {
      text += chunk;
    });
  if (consumes) consume();
  await stream.start();
  return { path, stream, events, consume, text: () => text };
}

/** No real file fails on demand, so the system call is made to. */
function failing(call, shouldFail = () => true) {
  const real = fs.default[call];
  const spy = vi.spyOn(fs.default, call).mockImplementation((...args) => {
    if (shouldFail(...args)) throw Object.assign(new Error("broken disk"), { code: "EIO" });
    return real(...args);
  });
  syncBuiltinESMExports();
  const restore = () => {
    spy.mockRestore();
    syncBuiltinESMExports();
  };
  onTestFinished(restore);
  return restore;
}

const openCount = (path) =>
  fs.readdirSync("/dev/fd").filter((fd) => fs.existsSync(`/dev/fd/${fd}`) && fs.readlinkSync(`/dev/fd/${fd}`) === path)
    .length;

test("the library exports four names", () => {
  expect(Object.keys(library).sort()).toEqual([
    "TailFile",
    "createHighlightStream",
    "createHighlighter",
    "readRecords",
  ]);
});

test("it is a Readable, and takes Readable's options", () => {
  const stream = new TailFile("a.log", { encoding: "utf8", pollFileIntervalMs: 0 });
  expect([stream instanceof Readable, stream.readableEncoding]).toEqual([true, "utf8"]);
});

test.each([
  [undefined, {}, "EFILENAME"],
  ["", {}, "EFILENAME"],
  ["a", { pollFileIntervalMs: "1" }, "EPOLLINTERVAL"],
  ["a", { pollFailureRetryMs: "1" }, "EPOLLRETRY"],
  ["a", { maxPollFailures: "1" }, "EMAXPOLLFAIL"],
  ["a", { readStreamOpts: "1" }, "EREADSTREAMOPTS"],
  ["a", { startPos: "1" }, "ESTARTPOS"],
  ["a", { startPos: -1 }, "ESTARTPOS"],
  ["a", { startPos: 0.5 }, "ESTARTPOS"],
])("%j with %j is %s", (name, options, code) => {
  expect(() => new TailFile(name, options)).toThrow(expect.objectContaining({ code }));
});

test("by default it starts at the end, and can be piped", async () => {
  const path = file("app.log", "old\n");
  const stream = new TailFile(path);
  const result = stream.pipe(library.createHighlightStream()).toArray();
  await stream.start();
  fs.appendFileSync(path, "ERROR\n");
  await stream.quit();
  expect((await result).join("")).toBe("\x1b[31mERROR\x1b[0m\n");
});

test("quit() reads, in order, the files that were rotated while it could not look", async () => {
  const { path, stream, text } = await tail();
  for (let n = 1; n <= 12; n++) {
    fs.appendFileSync(path, numbered(n, n));
    fs.renameSync(path, `${path}.${n}000`);
  }
  await stream.quit();
  expect(text()).toBe(numbered(1, 12));
});

test("it resumes from lastReadPosition with nothing twice", async () => {
  const first = await tail(numbered(1, 3), { startPos: 7 });
  await first.stream.quit();
  const second = await tail(numbered(1, 5), { startPos: first.events.flush.at(-1).lastReadPosition });
  await expect.poll(() => first.text() + second.text()).toBe(numbered(2, 5));
});

test("a large file is read only as fast as it is consumed", async () => {
  const log = numbered(1, 500_000);
  const { stream, events, consume, text } = await tail(log, { startPos: 0 }, false);
  await expect.poll(() => events.flush.length).toBeGreaterThan(0);
  expect(stream.readableLength).toBeLessThan(1e6);
  consume();
  await expect.poll(() => text() === log).toBe(true);
});

test.each([true, false])("10,000 lines in order across a roll (consumed at once: %s)", async (consumes) => {
  const { path, events, consume, text } = await tail("", {}, consumes);
  fs.appendFileSync(path, numbered(1, 5000));
  fs.renameSync(path, `${path}.old`);
  fs.writeFileSync(path, numbered(5001, 10_000));
  await expect.poll(() => events.flush.length).toBeGreaterThan(0);
  if (!consumes) consume();
  await expect.poll(() => text() === numbered(1, 10_000)).toBe(true);
  expect(events.renamed).toEqual([{ message: expect.any(String), filename: path, when: expect.any(Date) }]);
});

test("renamed and never re-created: the last lines arrive, then the retries run out", async () => {
  const { path, events, text } = await tail("", { maxPollFailures: 3 });
  fs.appendFileSync(path, "last\n");
  fs.renameSync(path, `${path}.old`);
  await expect.poll(() => events.error).toEqual([expect.objectContaining({ code: "ENOENT" })]);
  expect([text(), events.retry.map(({ attempts }) => attempts)]).toEqual(["last\n", [1, 2]]);
});

test("truncated", async () => {
  const { path, events, text } = await tail("a long first line\n");
  fs.writeFileSync(path, "new\n");
  await expect.poll(text).toBe("new\n");
  expect([events.truncated.length, events.flush.at(-1)]).toEqual([1, { lastReadPosition: 4 }]);
});

test("deleted, then back", async () => {
  const { path, events, text } = await tail("old\n");
  fs.rmSync(path);
  await expect.poll(() => events.retry.length).toBeGreaterThan(0);
  fs.writeFileSync(path, "back\n");
  await expect.poll(text).toBe("back\n");
});

test("deleted, let go of, and back an hour later", async () => {
  const { path, events, text } = await tail("old\n");
  fs.rmSync(path);
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 3_600_000 });
  onTestFinished(() => void vi.useRealTimers());
  const retries = events.retry.length;
  await expect.poll(() => events.retry.length).toBeGreaterThan(retries + 10);
  fs.writeFileSync(path, "back\n");
  await expect.poll(text).toBe("back\n");
});

test("late lines of the old file wait for the end of the new file's line", async () => {
  const { path, text } = await tail();
  fs.renameSync(path, `${path}.old`);
  fs.writeFileSync(path, "half");
  await expect.poll(text).toBe("half");
  fs.appendFileSync(`${path}.old`, "late\n");
  fs.appendFileSync(path, " line\n");
  await expect.poll(text).toBe("half line\nlate\n");
});

test("start() rejects if the file is missing", async () => {
  await expect(new TailFile(folder()("gone")).start()).rejects.toMatchObject({ code: "ENOENT" });
});

test("another error in a poll ends the tail", async () => {
  const { path, events } = await tail();
  fs.rmSync(path);
  fs.symlinkSync(path, path);
  await expect.poll(() => events.error).toEqual([expect.objectContaining({ code: "ELOOP" })]);
});

test("a failed read is a tail_error, and is tried again", async () => {
  const { path, events, text } = await tail();
  const restore = failing("readSync");
  fs.appendFileSync(path, "a\n");
  await expect.poll(() => events.tail_error).toEqual([expect.objectContaining({ code: "ETAIL" })]);
  restore();
  await expect.poll(text).toBe("a\n");
});

test("failed reads count towards maxPollFailures", async () => {
  const { path, events } = await tail("", { maxPollFailures: 3 });
  failing("readSync");
  fs.appendFileSync(path, "a\n");
  await expect.poll(() => events.error).toEqual([expect.objectContaining({ code: "EIO" })]);
});

test.each(["deleted", "replaced"])("an unreadable old file, %s, does not stop the new one", async (fate) => {
  const { path, events, text } = await tail();
  const { ino } = fs.statSync(path);
  failing("readSync", (fd) => fs.fstatSync(fd).ino === ino);
  fs.appendFileSync(path, "unreadable\n");
  if (fate === "deleted") fs.rmSync(path);
  else fs.renameSync(path, `${path}.old`);
  await expect.poll(() => events.tail_error.length).toBe(1);
  fs.writeFileSync(path, "new\n");
  await expect.poll(text).toBe("new\n");
});

test("quit() settles twice, with no consumer, and before start()", async () => {
  const { path, stream, events } = await tail("", {}, false);
  fs.appendFileSync(path, numbered(1, 100_000));
  await Promise.all([stream.quit(), stream.quit()]);
  await stream.quit();
  await new TailFile(path).quit();
  expect(events.end).toHaveLength(1);
});

test("quit(error) emits it", async () => {
  const { stream } = await tail();
  const [[error]] = await Promise.all([once(stream, "error"), stream.quit(new Error("enough"))]);
  expect(error.message).toBe("enough");
});

test("an error in closing is swallowed", async () => {
  const { stream, events } = await tail();
  failing("closeSync");
  await stream.quit();
  expect([events.error, events.end.length]).toEqual([[], 1]);
});

test.runIf(process.platform === "linux").each(["quit", "destroy"])("%s() closes the file", async (method) => {
  const { path, stream } = await tail(numbered(1, 100_000), { startPos: 0 }, false);
  expect(openCount(path)).toBe(1);
  await stream[method]();
  await expect.poll(() => openCount(path)).toBe(0);
});

test("a flood arrives whole, and little of it is buffered", async () => {
  const { path, stream, text } = await tail();
  const block = numbered(1, 50_000);
  for (let round = 1; round <= 20; round++) {
    fs.appendFileSync(path, block);
    await once(stream, "flush");
    expect(stream.readableLength).toBeLessThan(1e6);
  }
  await stream.quit();
  expect(text() === block.repeat(20)).toBe(true);
});

/** The order of a stream's last events, with its data as one entry. */
function record(stream) {
  const order = [];
  stream.on("data", () => order.at(-1) === "data" || order.push("data"));
  for (const name of ["error", "end", "close"]) stream.on(name, () => order.push(name));
  return order;
}

test.each([
  ["the retries run out", ({ path }) => fs.rmSync(path), ["error"]],
  ["quit(error)", ({ stream }) => stream.quit(new Error("enough")), ["error"]],
  ["quit()", ({ stream }) => stream.quit(), []],
])("when %s while paused, the data comes first", async (_, finish, error) => {
  const tailing = await tail("", { maxPollFailures: 2 });
  const order = record(tailing.stream);
  tailing.stream.pause();
  fs.appendFileSync(tailing.path, numbered(1, 50_000));
  finish(tailing);
  await expect.poll(() => order).toEqual(["data", ...error, "end", "close"]);
  expect(tailing.text() === numbered(1, 50_000)).toBe(true);
});

test("a slow destination gets all the data before the error, at its own pace", async () => {
  const { path, stream } = await tail("", {}, false);
  let text = "";
  let mostQueued = 0;
  const slow = new Writable({
    write(chunk, _, done) {
      text += chunk;
      mostQueued = Math.max(mostQueued, slow.writableLength);
      setTimeout(done, 1);
    },
  });
  stream.pipe(slow);
  fs.appendFileSync(path, numbered(1, 100_000));
  const finished = once(slow, "finish");
  stream.quit(new Error("enough"));
  await finished;
  expect([text === numbered(1, 100_000), mostQueued < 200_000]).toEqual([true, true]);
});

test("an iterator gets the data, then the error", async () => {
  const { path, stream } = await tail("", {}, false);
  fs.appendFileSync(path, numbered(1, 50_000));
  stream.quit(new Error("enough"));
  let text = "";
  await expect(async () => {
    for await (const chunk of stream) text += chunk;
  }).rejects.toThrow("enough");
  expect(text === numbered(1, 50_000)).toBe(true);
});

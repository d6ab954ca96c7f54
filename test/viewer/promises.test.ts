import fc from "fast-check";
import stringWidth from "string-width";
import { describe, expect, it } from "vitest";
import { NO_FILTER } from "../../src/filter/spec.js";
import { StreamHighlighter } from "../../src/highlight/highlighter.js";
import { ProfilePainters } from "../../src/profiles/profile-painters.js";
import { KEY_GROUPS } from "../../src/viewer/keys.js";
import { createJobRunner } from "../../src/viewer/scan/jobs.js";
import { Log } from "../../src/viewer/store/log.js";
import { findPieceEnd, findPieceStart, LONGEST_PIECE } from "../../src/viewer/store/pieces.js";
import { Viewer } from "../../src/viewer/viewer.js";
import { logBytesWithEscapes } from "../helpers/arbitrary.js";
import { run } from "../helpers/command.js";
import { file } from "../helpers/files.js";
import { KEYS, openViewer, recordsLog } from "../helpers/viewer.js";

/** Not those that save, stop or quit. */
const NAMES = KEY_GROUPS.flatMap(({ bindings }) => bindings.flatMap(({ keys }) => keys)).filter(
  (name) => !["s", "q", "Q", "Z", "Ctrl+Z"].includes(name),
);
const TYPED = ["/1\r", "?e\r", "/.\r", "/^\r", "&a\r", "&!1\r", "&\r", ":2\r", ":50%\r", ":10:00\r", "/错\t"];
const SEQUELS = [
  "+e\r",
  "+\r",
  "*\r",
  "*lx",
  "*+",
  "*/",
  "vjjy",
  "10j",
  "5k",
  "2000j",
  "20G",
  "50%",
  "-S",
  "-N",
  "mTT",
];
const IN_LIST = ["L\r", "Lj L", "Ld", "Ljj\r10:00\r", "=time>10:00\r", "=a=1\r", "LG ", "LG\r", "LU"];
const OF_INPUTS = ["&x.log*\r", "&!y.log\r"];
TYPED.push(...SEQUELS, ...IN_LIST, ...OF_INPUTS);
const STYLE_OR_LINK = /\x1b\[[\d;:]*m|\x1b\]8;[^\x07\x1b]*(?:\x07|\x1b\\)/g;

/** With `p`, the first is several rows. */
const RECORDS = Buffer.from('{"level":50,"msg":"a b","stack":"x\\ny"}\n2025-03-04 10:00:01 ERROR N\bN\n  at 👍🏽\n');

const anyLog = fc
  .array(fc.oneof(logBytesWithEscapes, fc.constant(RECORDS)), { maxLength: 6 })
  .map((pieces) => Buffer.concat(pieces));
const anySize = fc.record({ columns: fc.integer({ min: 1, max: 70 }), rows: fc.integer({ min: 1, max: 12 }) });

/** A part of the usual number of runs, for a property that takes longer. */
const share = (divisor) => ({ numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / divisor) });

function logOf(content) {
  return new Log({ onlyPath: file("a", content), range: {} });
}

/** Lines of several inputs in turn, as the pipeline spools them. */
function spoolInTurn(log, content) {
  const names = ["x.log", "x.log.1", "y.log"];
  for (const name of names) log.labels.add(name);
  for (const [i, line] of content.toString("latin1").split("\n").entries())
    log.spool.write(Buffer.concat([log.labels.prefixFor(names[i % names.length]), Buffer.from(`${line}\n`, "latin1")]));
}

describe("whatever the bytes, the keys and the window", () => {
  const painter = new ProfilePainters({}).get();
  const paint = (line) => new StreamHighlighter(painter, { ansi: "keep", showsControls: true }).write(line).toString();
  const asKeys = (typed) =>
    NAMES.includes(typed)
      ? [{ name: typed, text: typed.length === 1 ? typed : "" }]
      : [...typed].map((text) => ({ name: text === "\r" ? "Enter" : text, text }));

  it("every frame fills the window, is no wider, and has no control but colours and links", async () => {
    const step = fc.oneof({ arbitrary: fc.constantFrom(...NAMES, ...TYPED), weight: 8 }, anySize, logBytesWithEscapes);
    const check = async (content, size, timeFormat, hasSeveralInputs, steps) => {
      const faults = [];
      const draw = ({ rows, cursor = 0 }) => {
        const texts = rows.map((row) => row.replace(STYLE_OR_LINK, ""));
        const { columns } = display.size;
        if (rows.length !== display.size.rows || cursor >= columns) faults.push({ rows, cursor });
        faults.push(...texts.filter((text) => stringWidth(text) > columns || /[\0-\x1f\x7f-\x9f]/.test(text)));
      };
      const display = { size, draw, forget() {}, copy() {} };
      const runJob = createJobRunner();
      const attempt = (request) => {
        try {
          return runJob(request);
        } catch (error) {
          faults.push(error);
          throw error;
        }
      };
      const jobs = { warmUp() {}, run: async (name, extent, question) => attempt({ name, extent, question }) };
      const log = hasSeveralInputs ? new Log({ hasSeveralInputs, showsLabels: true, range: {} }) : logOf(content);
      const append = (bytes) => (hasSeveralInputs ? spoolInTurn(log, bytes) : log.spool.write(bytes));
      if (hasSeveralInputs) append(content);
      const viewer = new Viewer(log, display, jobs, {
        title: "日本.log",
        spec: NO_FILTER,
        format: { timeFormat },
        inputs: [],
        paint,
        onLoss() {},
        onQuit() {},
      });
      for (const each of steps) {
        if (typeof each === "string") viewer.press(asKeys(each));
        else if (Buffer.isBuffer(each)) append(each);
        else display.size = each;
        viewer.refresh();
        await new Promise(setImmediate);
      }
      viewer.close();
      expect(faults).toEqual([]);
    };
    await fc.assert(
      fc.asyncProperty(
        anyLog,
        anySize,
        fc.constantFrom(undefined, "utc"),
        fc.boolean(),
        fc.array(step, { maxLength: 40, size: "max" }),
        check,
      ),
      share(3),
    );
  });

  it("the command does not fail, and restores the terminal", async () => {
    const keys = fc.constantFrom(
      ...NAMES.filter((name) => name.length === 1),
      ...TYPED,
      ...Object.values(KEYS),
      "\t",
      "\r",
    );
    const check = async (content, steps) => {
      const viewer = await openViewer({ a: content });
      for (const step of steps) {
        if (typeof step === "string") viewer.type(step);
        else viewer.resize(step.columns + 1, step.rows);
        await new Promise(setImmediate);
      }
      viewer.type("\x03\x03\x03q");
      expect(await viewer.exited).toBe(0);
      expect(viewer.modes()).toMatchObject({ screen: "normal", wraparoundMode: true, bracketedPasteMode: false });
    };
    const steps = fc.array(fc.oneof({ arbitrary: keys, weight: 8 }, anySize), { minLength: 100, maxLength: 100 });
    await fc.assert(fc.asyncProperty(anyLog, steps, check), share(60));
  });

  it("the pieces of a long line are the same from wherever they are sought", () => {
    const line = fc.tuple(fc.constantFrom("x", "é", "a b"), fc.nat(4), fc.integer({ min: -70, max: 70 }));
    const check = (lines) => {
      const text = lines.map(([piece, stretches, more]) => Buffer.alloc(Math.max(0, stretches * 65_536 + more), piece));
      const { store } = logOf(Buffer.concat(text.flatMap((each) => [each, Buffer.from("\n")])));
      for (let start = 0, end = 0; start < store.size; start = end) {
        end = findPieceEnd(store, start);
        expect(end - start).toBeLessThanOrEqual(LONGEST_PIECE);
        expect([start, (start + end) >> 1, end - 1].map((at) => findPieceStart(store, at))).toEqual([
          start,
          start,
          start,
        ]);
      }
    };
    fc.assert(fc.property(fc.array(line, { minLength: 1, maxLength: 5 }), check), share(3));
  });
});

describe("paging from the top to the end", () => {
  it("shows exactly what --print with the same filters does", async () => {
    const flags = fc.subarray([
      ["--level", "warn"],
      ["--grep", "timeout|step1 "],
      ["--exclude", "job \\d*3 "],
      ["--records"],
      ["--since", "2025-03-04T10:00:40Z"],
      ["-A", "1"],
      ["-B", "2"],
    ]);
    const check = async (chosen, first) => {
      const log = recordsLog(400, { from: first }).replace(/^ +at step\d\d.*\n/gm, "");
      const viewer = await openViewer({ a: log }, [...chosen.flat(), "a"], { rows: 41 });
      const printed = run([...chosen.flat(), viewer.path("a")]).text.split(/^/m);
      for (let top = 0; top < printed.length; top += 40) {
        const page = Math.max(0, Math.min(top, printed.length - 40));
        await viewer.press(top === 0 ? "" : " ", printed.slice(page, page + 40).join(""));
      }
      await viewer.press("", undefined, "(END)");
      viewer.type("q");
    };
    await fc.assert(fc.asyncProperty(flags, fc.nat(60), check), share(50));
  });
});

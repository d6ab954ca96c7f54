import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../../scripts/build-kernel.js";
import { logBytesWithEscapes } from "../helpers/arbitrary.js";
import { shell, TSPIN } from "../helpers/command.js";
import { file, ROOT } from "../helpers/files.js";
import { damagedRecords, recordText } from "../helpers/json.js";

const EVERYTHING = "--extras ipv6,jvm-stack-trace --highlight 'red:log,a x,错误'";

function sampleLog() {
  const examples = ["tour", "jvm", "json-lines"].map((name) => readFileSync(join(ROOT, `example-logs/${name}.log`)));
  const records = [...fc.sample(recordText, 200), ...fc.sample(damagedRecords, 200)].map((text) =>
    Buffer.from(`${text}\n`),
  );
  return file("a.log", Buffer.concat([...examples, ...records, ...fc.sample(logBytesWithEscapes, 3000)]));
}

const FIELDS = [
  "--pretty --hide 'a.*'",
  "--where 'a > 1.5 or b <= 2s or c ~= x or message ~~= \"^a\" or status = 404'",
];

test.each([...FIELDS, "", EVERYTHING, "--ansi override --level info", "-i --grep error --exclude 404"])(
  "without WebAssembly and its vectors, the output is the same: %s",
  (flags) => {
    const command = `${TSPIN} ${flags} '${sampleLog()}'`;
    const { bytes } = shell(command);
    expect(bytes.length).toBeGreaterThan(1000);
    expect(shell(command, { env: { NODE_OPTIONS: "--jitless" } }).bytes.equals(bytes)).toBe(true);
  },
);

test.runIf(process.platform === "linux")("it works where WebAssembly's address space is refused", () => {
  const { stdout } = shell(`ulimit -v 4000000; echo ERROR | ${TSPIN}`);
  expect(stdout).toBe("\x1b[31mERROR\x1b[0m\n");
});

test("a mistake in the kernel is a build error that names its line", async () => {
  const source = readFileSync(join(ROOT, "src/kernel/assembly/base/bytes.ts"), "utf8");
  const line = source.slice(0, source.indexOf("return 4;")).split("\n").length;
  const edit = (text) => (text === source ? text.replace("return 4;", "return four;") : text);
  await expect(compile([], edit)).rejects.toThrow(`bytes.ts(${line},`);
});

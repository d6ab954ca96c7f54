import { appendFileSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { inLogOrder } from "../../src/input/log-order.js";
import { run, shell, start, TSPIN } from "../helpers/command.js";
import { folder } from "../helpers/files.js";
import { logOf, namesIn } from "../helpers/pipeline.js";

const LOGS = {
  "app.log": logOf("a", [7]),
  "app.log.1": logOf("a", [5]),
  "app.log.10.gz": gzipSync(logOf("a", [1])),
  "app.log.2.gz": gzipSync(logOf("a", [3])),
  "db/db.log": logOf("d", [4]),
  ".git/config": "hidden\n",
};

test.each([
  "app.log.10.gz app.log.2.gz app.log.1 app.log b.log",
  "syslog-20241231.gz syslog-20250101 syslog",
  "app-2025-03-04.log.gz app-2025-03-10.log app.log",
  "app.2025-03-04.2.log app.2025-03-04.10.log app.log",
  "app.2.log app.1.log app.log",
  "worker.1.log worker.2.log worker.10.log",
  "0.log.20250304-100000.gz 0.log.20250304-110000 0.log 1.log",
  "2_Build.txt 10_Test.txt",
  "Xorg.0.log.old Xorg.0.log",
])("files are read in the order %s", (names) => {
  expect(inLogOrder(names.split(" ").reverse()).join(" ")).toBe(names);
});

test("--recursive reads subfolders and archives, each file once, names what is not text, and ends", () => {
  const path = folder({ ...LOGS, wtmp: Buffer.from("\x07\0\0\0pts/0\0\0\0root\0\0\0\0".repeat(40)) });
  symlinkSync(path(), path("db/loop"));
  symlinkSync(path("app.log"), path("db/current"));
  symlinkSync("nowhere", path("dangling"));
  const { text, stderr, status } = run(["--recursive", "."], { cwd: path() });
  expect([namesIn(text), stderr, status]).toEqual(["a1 a3 a5 a7 d4", "tspin: wtmp is not text, and was left out\n", 0]);
  expect(text).toMatch(/^db\.log {8}\| /m);
});

test("a merge, a sort, a summary and a lone clock all take in the whole folder", () => {
  const path = folder(LOGS)();
  expect(namesIn(run(["--recursive", "-m", path]).text)).toBe("a1 a3 d4 a5 a7");
  expect(namesIn(run(["--sort", path]).text)).toBe("a1 a3 d4 a5 a7");
  expect(JSON.parse(run(["--summary", "--json", path]).stdout).records).toBe(5);
  expect(namesIn(run(["--recursive", "--assume-zone", "UTC", "--since", "10:00:04", path]).text)).toBe("a5 a7 d4");
});

test("its own output is left out, a damaged file hides no other, and an empty folder says so", () => {
  const cwd = folder({ "a.gz": gzipSync("a\n").subarray(0, -4), "b.log": "b\n" })();
  const { text, stderr } = shell(`${TSPIN} --recursive --no-label . >out.log; echo $?; cat out.log`, { cwd });
  expect([text, stderr]).toEqual(["1\na\nb\n", "tspin: a.gz: the gzip data is cut off\n"]);
  expect(run(["--recursive", folder()()]).stderr).toContain("has no file to read");
});

test("with -f it goes on, also in a subfolder that is new", async () => {
  const path = folder(LOGS);
  const { text } = start(["--recursive", "-f", path()]);
  await expect.poll(text).toContain("d4\n");
  mkdirSync(path("new/deep"), { recursive: true });
  writeFileSync(path("new/deep/app.log"), logOf("n", [8]));
  await expect.poll(text).toContain("n8\n");
  appendFileSync(path("db/db.log"), logOf("d", [9]));
  await expect.poll(() => namesIn(text())).toBe("a1 a3 a5 a7 d4 n8 d9");
});

test("--since reads back, through archives, and then follows", async () => {
  const path = folder(LOGS);
  const { text, stderr } = start(["--since", "2025-03-04T10:00:03Z", path()]);
  await expect.poll(text).toContain("a7\n");
  appendFileSync(path("app.log"), logOf("a", [9]));
  await expect.poll(() => namesIn(text())).toBe("a3 a5 a7 a9");
  expect(stderr()).toBe("");
});

test("a bare folder is followed from now on, and its notice names --recursive", async () => {
  const { text, stderr } = start([folder(LOGS)()]);
  await expect.poll(stderr).toMatch(/following 2 files in .*, from now on.*--recursive/);
  expect(text()).toBe("");
});

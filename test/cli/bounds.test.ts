// --max-bytes, --lines A-B and --timeout.
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { run, shell, start, TSPIN } from "../helpers/command.js";
import { file, folder, numbered } from "../helpers/files.js";

const env = { NO_COLOR: "1" };
const record = (i) =>
  JSON.stringify({
    level: "error",
    msg: `job ${"abcdefghij"[i % 10]} failed`,
    id: i,
    body: "é x".repeat(20_000),
    list: Array(500).fill(i),
  });
const LONG = `${Array.from({ length: 40 }, (_, i) => record(i)).join("\n")}\n`;
const linesOf = (text) => text.split("\n").slice(0, -1);

describe("--max-bytes", () => {
  test.each([
    [[]],
    [["--pretty"]],
    [["--level", "error", "--line-number"]],
    [["--summary", "--top", "0"]],
    [["--fields"]],
    [["--count-by", "body,id"]],
    [["--sort-by", "id"]],
  ])("bounds %j, colours and all, and says so", (args) => {
    const { bytes, stderr, status } = run([...args, "--max-bytes", "256", file("a.log", LONG)]);
    expect([bytes.length > 0 && bytes.length <= 256, bytes.at(-1), status]).toEqual([true, 10, 0]);
    expect(stderr).toMatch(/--max-bytes .*To see/);
  });

  test.each([
    [[]],
    [["--json"]],
    [["--summary", "--json"]],
    [["--fields", "--json"]],
    [["--count-by", "body,id", "--json"]],
  ])("leaves each object of %j whole", (args) => {
    const { stdout, bytes } = run([...args, "--max-bytes", "4000"], { input: LONG, env });
    expect(bytes.length).toBeLessThanOrEqual(4000);
    expect(linesOf(stdout).map((line) => JSON.parse(line).cut)).toContain(true);
  });

  test("cuts a long line with a mark, and leaves alone what fits", () => {
    expect(run(["--max-bytes", "1000"], { input: `a ${"x".repeat(5000)} z\nb\n`, env }).stdout).toMatch(
      /^a x+\[\.\.\.\]x+ z\nb\n$/,
    );
    expect(run(["--max-bytes", "256"], { input: "a\nb", env })).toMatchObject({ stdout: "a\nb", stderr: "" });
  });

  test("its hint, followed as it stands, gives the next lines", () => {
    const cwd = folder({ "my app.log": numbered(1, 500) })();
    const first = run(["--max-bytes", "300", "my app.log"], { cwd, env });
    expect(first.stderr).toContain(`left out the last ${500 - linesOf(first.stdout).length} lines`);
    const next = shell(/run: (.*)/.exec(first.stderr)[1].replace("tspin", TSPIN), { cwd, env });
    expect(numbered(1, 500).startsWith(first.stdout + next.stdout) && next.stdout.length > 200).toBe(true);
    expect(run(["--max-bytes", "300"], { input: numbered(1, 500) }).stderr).not.toContain("--lines");
  });

  test("ends an endless command, and keeps the exit code of one that ends", () => {
    expect(run(["--max-bytes", "300", "--exec", "yes"], { env })).toMatchObject({
      status: 0,
      stdout: "y\n".repeat(150),
    });
    expect(run(["--max-bytes", "300", "--exec", "seq 5000; exit 3"]).status).toBe(3);
  });
});

describe("--lines A-B", () => {
  test("prints those lines of each input, with their numbers", () => {
    const cwd = folder({
      "a.log": numbered(1, 50_000),
      "b.gz": gzipSync(numbered(1, 9)),
      "c.log": "one\rtwo\rthree\r",
    })();
    expect(run(["--lines", "30000-30001", "--line-number", "a.log"], { cwd, env }).stdout).toBe(
      "30000:line 30000\n30001:line 30001\n",
    );
    expect(run(["--lines", "8-20", "b.gz"], { cwd, env }).stdout).toBe(numbered(8, 9));
    expect(run(["--lines", "2-2", "c.log"], { cwd, env }).stdout).toBe("two\r");
    expect(run(["--lines", "1-2"], { input: "no end", env }).stdout).toBe("no end");
  });

  test("stops reading at its end", () => {
    expect(shell(`yes | ${TSPIN} --lines 2-3`, { env }).stdout).toBe("y\ny\n");
  });

  test.each([
    [["--lines", "5-4"]],
    [["--lines", "0-4"]],
    [["--lines", "1-4", "-f"]],
    [["--max-bytes", "9"]],
    [["--timeout", "soon"]],
  ])("%j is refused", (args) => {
    expect(run([...args, file("a.log", "a\n")])).toMatchObject({ status: 2, stdout: "" });
  });
});

describe("--timeout", () => {
  const LINE = "2025-03-04 10:00:00 ERROR no disk\n";

  test.each([
    [[], /no disk/],
    [["--json"], /"message":"no disk"/],
    [["--summary"], /1 record/],
    [["--digest"], /1 line; the failure is at line 1/],
  ])("ends following and a command, and %j is still printed", async (args, output) => {
    const path = file("a.log", LINE);
    const runs = [
      ["-f", path],
      ["--exec", `cat '${path}'; sleep 60`],
    ].map((input) => start([...args, ...input, "--timeout", "2s"], { env }));
    for (const tspin of runs)
      expect([await tspin.exited, tspin.stdout()]).toEqual([124, expect.stringMatching(output)]);
  });

  test("changes nothing where the run ends in time, and ends a pipe that stays open", async () => {
    expect(run(["--timeout", "1h", "--exec", "exit 3"]).status).toBe(3);
    expect(await start(["--timeout", "0.2", "--quiet"]).exited).toBe(124);
  });
});

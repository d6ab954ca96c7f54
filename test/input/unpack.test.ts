import { execFileSync } from "node:child_process";
import { appendFileSync, readdirSync, truncateSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { isBundle } from "../../src/input/open-input.js";
import { cutSizes } from "../helpers/arbitrary.js";
import { BUNDLERS } from "../helpers/bundles.js";
import { run, shell, TSPIN } from "../helpers/command.js";
import { file, folder, numbered } from "../helpers/files.js";
import { logOf, namesIn, showLogs } from "../helpers/pipeline.js";
import { has } from "../helpers/tools.js";

const PICTURE = Buffer.from(Array.from({ length: 2000 }, (_, i) => (i * 97) % 256));
const KINDS = Object.keys(BUNDLERS);
const { zip, tar } = BUNDLERS;

describe.runIf(has("zip", "tar", "xz"))("a bundle", () => {
  test.each(KINDS)("%s: each text member is a labelled input, from a file or a pipe", (kind) => {
    const bundle = BUNDLERS[kind]({
      "web/app.log": "INFO a\nERROR b",
      "shot.png": PICTURE,
      "db/app.log": Buffer.from("\ufeffERROR c\n", "utf16le"),
      "é.log.gz": gzipSync("ERROR d\n"),
      empty: "",
    });
    const path = file(`logs.${kind.replace(/.* /, "")}`, bundle);
    expect(run(["--level", "error", path])).toMatchObject({
      text: "web/app.log | ERROR b\ndb/app.log  | ERROR c\né.log.gz    | ERROR d\n",
      stderr: `tspin: ${path}/shot.png is not text, and was left out\n`,
      status: 0,
    });
    expect(run(["-n", "1"], { input: bundle }).text).toBe(
      "app.log | ERROR b\ndb/app.log | ERROR c\né.log.gz   | ERROR d\n",
    );
    expect(isBundle(path)).toBe(true);
  });

  test("gives the text of the same logs written plainly, however it is read", async () => {
    const log = fc
      .array(fc.string({ unit: "grapheme" }))
      .map((lines) => lines.map((line) => `INFO ${line}\n`).join(""));
    const members = fc.array(fc.tuple(log, fc.boolean()), { minLength: 1, maxLength: 4 });
    await fc.assert(
      fc.asyncProperty(members, fc.constantFrom(...KINDS), cutSizes, async (given, kind, sizes) => {
        const files = given.map(([text, isPacked], i) => [`m${i}`, isPacked ? gzipSync(text) : text]);
        const shown = await showLogs([BUNDLERS[kind](Object.fromEntries(files))], {}, { sizes: [700, ...sizes] });
        expect(shown).toBe(given.map(([text]) => text).join(""));
      }),
      { numRuns: 30 },
    );
  });

  test("may hold others, and its members are merged and counted", () => {
    const inner = BUNDLERS["tar.gz"]({ "b.log": logOf("b", [2, 4]), "c.zip": zip({ "c.log": logOf("c", [0, 6]) }) });
    const path = file("all.zip", zip({ "a.log": logOf("a", [1, 3, 5]), "host.tgz": inner }));
    expect(namesIn(run(["-m", path]).text)).toBe("c0 a1 b2 a3 b4 a5 c6");
    expect(JSON.parse(run(["--summary", "--json", path]).stdout).records).toBe(7);
    expect(namesIn(run(["--since", "10:00:05", "--assume-zone", "UTC", path]).text)).toBe("a5 c6");
  });

  test.each(KINDS)("%s that is cut off shows what can be read, then an error", (kind) => {
    const bundle = BUNDLERS[kind]({ a: numbered(1, 9), b: numbered(10, 60_000) });
    const { text, stderr, status } = run(["--no-label", file("cut", bundle.subarray(0, bundle.length * 0.8))]);
    expect([numbered(1, 60_000).startsWith(text), text.length > 300_000, status]).toEqual([true, true, 1]);
    expect(stderr).toMatch(/^tspin: .*cut off/);
  });

  test("with a damaged member shows the others", () => {
    const bundle = BUNDLERS["stored zip"]({ a: "first\n", b: "second\n" });
    bundle.write("F", bundle.indexOf("first"));
    expect(run([], { input: bundle })).toMatchObject({
      text: "a | First\nb | second\n",
      stderr: "tspin: stdin/a: the zip data is damaged (its checksum is wrong)\n",
      status: 1,
    });
  });

  test("that is damaged anywhere ends, and never with a fault of our own", async () => {
    const bundles = KINDS.map((kind) => BUNDLERS[kind]({ a: numbered(1, 50), "b.gz": gzipSync(numbered(1, 50)) }));
    const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 6 });
    const onInputError = (message) => expect(message).toMatch(/damaged|cut off|encrypted|method|followed by|members/);
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...bundles), damage, fc.nat(3000), async (intact, changes, lost) => {
        const bundle = Buffer.from(intact);
        for (const [at, byte] of changes) bundle[at % Math.min(bundle.length, 2048)] = byte;
        await showLogs(
          [bundle.subarray(0, bundle.length - (lost % 3 ? 0 : lost % bundle.length))],
          {},
          { onInputError },
        );
      }),
    );
  });

  test("keeps a member's name as text, and writes no file", () => {
    const cwd = folder({ a: "line\n" })();
    const script = `tar cPf b.tar --transform $'s,a,../\\e[2Jx\\ny,' a && rm a && ${TSPIN} b.tar`;
    expect(shell(script, { cwd })).toMatchObject({ text: "^[[2Jx^Jy | line\n", status: 0 });
    expect(readdirSync(cwd)).toEqual(["b.tar"]);
  });

  test("that is encrypted says how to open it", () => {
    const { stderr, status } = shell(`zip -qP secret a.zip a && ${TSPIN} a.zip`, { cwd: folder({ a: "line\n" })() });
    expect([stderr, status]).toEqual([expect.stringMatching(/a\.zip\/a: it is encrypted.*unzip -p/), 1]);
  });

  test("is refused past the limit on layers", () => {
    const nest = (layers) => Array.from({ length: layers }).reduce((inner) => gzipSync(inner), tar({ a: "deep\n" }));
    expect(run([], { input: nest(15) }).text).toBe("a | deep\n");
    expect(run([], { input: nest(16) })).toMatchObject({ text: "", status: 1, stderr: expect.stringContaining("16") });
  });

  test("is refused at once if it lists too many members", () => {
    const bundle = BUNDLERS.zip64({ a: "line\n" });
    bundle.writeUInt32LE(100_001, bundle.lastIndexOf("PK\x06\x06") + 32);
    expect(run([], { input: bundle })).toMatchObject({ text: "", stderr: expect.stringContaining("100,000 members") });
  });
});

test.each([
  ["377abcaf271c0004", /a 7z archive.*7z x -so FILE \| tspin/],
  ["526172211a070100", /a RAR archive.*unrar p/],
  ["1f9d9061", /compress.*gzip -dc/],
])("an archive that opens with %s is named, with a command", (hex, message) => {
  const { text, stderr, status } = run([file("a", Buffer.from(hex, "hex"))]);
  expect([text, stderr, status]).toEqual(["", expect.stringMatching(message), 1]);
});

test.runIf(has("xz"))("a file that is only compressed is no bundle", () => {
  expect(isBundle(file("a.gz", gzipSync("line\n")))).toBe(false);
  expect(isBundle(file("a.xz", execFileSync("xz", { input: numbered(1, 999) })))).toBe(false);
});

test.runIf(has("zip"))("a zip that is padded, as bsdtar writes it to a pipe, is whole", () => {
  const input = Buffer.concat([zip({ "a.log": "ERROR a\n" }), Buffer.alloc(10_000)]);
  expect(run([], { input })).toMatchObject({ text: "a.log | ERROR a\n", stderr: "", status: 0 });
});

test.runIf(process.platform === "linux").each(["0.1", "1.0"])(
  "a sparse member of format %s has its text",
  (version) => {
    const path = folder({ "a.log": "INFO a\n" });
    truncateSync(path("a.log"), 1 << 20);
    appendFileSync(path("a.log"), "ERROR b\n");
    const input = execFileSync("tar", ["--format=pax", `--sparse-version=${version}`, "-Scf", "-", "a.log"], {
      cwd: path(),
    });
    const { text, status } = run(["--level", "info"], { input });
    expect([text.replaceAll("\0", ""), status]).toEqual(["a.log | INFO a\na.log | ERROR b\n", 0]);
  },
);

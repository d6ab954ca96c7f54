import { appendFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Decoder } from "../../src/input/encoding.js";
import { cut, cutSizes } from "../helpers/arbitrary.js";
import { run, start } from "../helpers/command.js";
import { file } from "../helpers/files.js";

const LOG = "2024-05-01 ERROR café 😀 \u0a0a\r\nINFO 错误 12\r\n";
const FORMS = {
  "UTF-8 with a BOM": (text, first = true) => Buffer.from((first ? "\ufeff" : "") + text),
  "UTF-16LE": (text, first = true) => Buffer.from((first ? "\ufeff" : "") + text, "utf16le"),
  "UTF-16BE": (text, first = true) => FORMS["UTF-16LE"](text, first).swap16(),
  "UTF-16LE with no BOM": (text) => Buffer.from(text, "utf16le"),
  "UTF-16BE with no BOM": (text) => Buffer.from(text, "utf16le").swap16(),
};

function decode(pieces, declared) {
  const decoder = new Decoder(declared, { mayChange: declared === undefined });
  return Buffer.concat([...pieces.map((piece) => decoder.push(piece)), decoder.end()]);
}

test.each(Object.entries(FORMS))("%s reads as UTF-8 does: plain, compressed and from the end", (_, encode) => {
  const { stdout } = run([], { input: LOG });
  expect(run([file("a.log", encode(LOG))])).toMatchObject({ stdout, stderr: "" });
  expect(run([], { input: gzipSync(encode(LOG)) }).stdout).toBe(stdout);
  expect(run(["-n", "2", file("a.log", encode(LOG + LOG))]).stdout).toBe(stdout);
});

test.each(Object.entries(FORMS))("%s is followed", async (_, encode) => {
  const path = file("a.log", encode(LOG));
  const { text } = start(["-f", "-n", "1", path]);
  await expect.poll(text).toBe("INFO 错误 12\r\n");
  for (const byte of encode("😀 é\n", false)) appendFileSync(path, Buffer.of(byte));
  await expect.poll(text).toBe("INFO 错误 12\r\n😀 é\n");
});

test("any text survives any of them, cut anywhere", () => {
  fc.assert(
    fc.property(
      fc.string({ unit: "grapheme" }),
      fc.constantFrom(...Object.values(FORMS)),
      cutSizes,
      (text, encode, sizes) => {
        const log = `2024-05-01 10:00:00 INFO a log line that says: ${text}\n`;
        expect(decode(cut(encode(log), sizes)).toString()).toBe(log);
      },
    ),
  );
});

test("no bytes make a decoder throw, and those that are not UTF-16 pass untouched", () => {
  fc.assert(
    fc.property(fc.uint8Array(), cutSizes, (array, sizes) => {
      const bytes = Buffer.from([0x61, 0x61, ...array.filter((byte) => byte !== 0)]);
      expect(decode(cut(bytes, sizes))).toEqual(bytes);
      for (const name of ["utf-16le", "shift_jis", "windows-1252"])
        expect(decode(cut(bytes, sizes), name)).toEqual(decode([bytes], name));
    }),
  );
});

test("bytes that are not UTF-8 pass, with one notice", () => {
  const input = Buffer.from("caf\xe9 \x80\n".repeat(100_000), "latin1");
  const { bytes, stderr, status } = run([], { input });
  expect([bytes.equals(input), status]).toEqual([true, 0]);
  expect(stderr).toMatch(/^tspin: .*--encoding.*\n$/);
});

test("--encoding", () => {
  expect(run(["--encoding", "windows-1252"], { input: Buffer.of(0xe9, 0x80) })).toMatchObject({
    text: "é€",
    stderr: "",
  });
  expect(run(["--encoding", "shift_jis"], { input: Buffer.of(0x83, 0x8d, 0x83, 0x4f) }).text).toBe("ログ");
  expect(run(["--encoding", "nope"])).toMatchObject({ status: 2, stderr: expect.stringContaining('"nope"') });
});

test("a run of NULs is not taken for UTF-16", () => {
  const input = `${"\0".repeat(1001)}ERROR a\n`;
  expect(run([], { input }).text).toBe(input);
});

test.each(["UTF-16LE", "UTF-16LE with no BOM"])(
  "%s that is appended to UTF-8 is read, and so is the reverse",
  (form) => {
    const [first, second] = ["ERROR disk full\r\n", "ERROR café 错误\r\nINFO done\r\n"];
    const mixed = file("a.log", Buffer.concat([Buffer.from(first), FORMS[form](second)]));
    expect(run(["--level", "error", mixed])).toMatchObject({ text: `${first}ERROR café 错误\r\n`, stderr: "" });
    expect([1, 2, 3].map((count) => run(["-n", `${count}`, mixed]).text)).toEqual([
      "INFO done\r\n",
      second,
      first + second,
    ]);
    expect(run([], { input: Buffer.concat([FORMS[form](second), Buffer.from(first)]) }).text).toBe(second + first);
  },
);

test("lines in UTF-8 and UTF-16 may take turns, cut anywhere", () => {
  const lines = fc.array(fc.tuple(fc.string({ unit: "grapheme", maxLength: 8 }), fc.constantFrom("utf8", "utf16le")));
  fc.assert(
    fc.property(lines, cutSizes, (given, sizes) => {
      const textOf = (text) => `2024-05-01 10:00:00 INFO a log line that says: ${text}\n`;
      const bytes = Buffer.concat(given.map(([text, encoding]) => Buffer.from(textOf(text), encoding)));
      expect(decode(cut(bytes, sizes)).toString()).toBe(given.map(([text]) => textOf(text)).join(""));
    }),
  );
});

test.each(["\r\nERROR a\r\n", "错误\r\nERROR a\r\n"])("appended UTF-16 may open as %j does", (text) => {
  expect(decode([Buffer.from("INFO a\n"), Buffer.from(text, "utf16le")]).toString()).toBe(`INFO a\n${text}`);
});

test("lines of Chinese in UTF-16 stay UTF-16, though their bytes have line feeds", () => {
  const log = "上传失败\r\n服务器上的文件\n正在上传\n".repeat(3);
  expect(decode([FORMS["UTF-16LE"](log)]).toString()).toBe(log);
});

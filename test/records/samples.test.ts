// What real programs wrote, and how it is read. `npx vitest run records/samples --update` renews the snapshot, whose
// changes have to be reviewed line by line.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { streamed } from "../helpers/records.js";

const SAMPLES = new URL("samples/", import.meta.url);

async function describeSample(name) {
  const text = readFileSync(new URL(name, SAMPLES));
  const objects = (await streamed(text, { json: true, assumeZone: "UTC", onWarning() {} })).trimEnd().split("\n");
  const rows = objects.map((object) => {
    const { line, level, time, text } = JSON.parse(Buffer.from(object, "latin1").toString());
    const lines = text.split("\n");
    const range = lines.length > 1 ? `${line}-${line + lines.length - 1}` : String(line);
    // A stamp with no year or no date gets today's.
    const clock = time?.slice(11, -1) ?? "";
    return `${range.padEnd(7)} ${(level ?? "").padEnd(5)} ${clock.padEnd(12)} ${lines[0].slice(0, 90)}`.trimEnd();
  });
  return `== ${name}\n${rows.join("\n")}\n`;
}

test("each sample has these records: their lines, level, time and first line", async () => {
  const described = await Promise.all(readdirSync(SAMPLES).sort().map(describeSample));
  await expect(described.join("\n")).toMatchFileSnapshot("samples.txt");
});

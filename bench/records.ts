import { megabytes, ms, peakMemoryOfRun, race, report, TSPIN, times, writeRepeated } from "./measure.js";
import type { Setting } from "./setting.js";

const FILES = 10;

export async function records(setting: Setting): Promise<void> {
  const { path, size } = setting.log(100);
  const all = [...TSPIN, path];
  const filters = [
    ["--level", "error"],
    ["--since", "1h"],
  ];
  const [unfiltered, ...filtered] = await race([all, ...filters.map((flags) => [...all, ...flags])], setting.runs);
  for (const [i, time] of filtered.entries())
    report(`${size}, ${filters[i].join(" ")}`, `${ms(time)}: ${times(unfiltered / time)} as fast as no filter`);

  for (const megabytesInAll of [100, 400]) {
    const bytes = (megabytesInAll * 1e6 * setting.scale) / FILES;
    const paths = Array.from({ length: FILES }, (_, i) => {
      const log = takeTurns(setting.sample, i, bytes);
      return writeRepeated(setting.folder, `merged-${i}-${megabytesInAll}.log`, log, log.length);
    });
    const merge = [...TSPIN, "--merge", ...paths];
    const [printed, merged] = await race([[...TSPIN, ...paths], merge], setting.runs);
    report(
      `--merge, ${FILES} files, ${(FILES * bytes) / 1e6} MB in all`,
      `${ms(merged)}: ${times(merged / printed)} the time of printing them, in ${megabytes(await peakMemoryOfRun(merge))}`,
    );
  }
}

/** The sample's lines behind new stamps, by which the files take turns at every line: a merge's worst case. */
function takeTurns(sample: Buffer, file: number, bytes: number): Buffer {
  const messages = sample
    .toString("latin1")
    .replaceAll(/\d\d:\d\d/g, "00-00")
    .split("\n");
  const lines: string[] = [];
  for (let length = 0; length < bytes; length += lines[lines.length - 1].length) {
    const stamp = new Date(Date.UTC(2025, 2, 4) + FILES * lines.length + file).toISOString();
    lines.push(`${stamp} ${messages[(lines.length * FILES + file) % messages.length]}\n`);
  }
  return Buffer.from(lines.join(""), "latin1");
}

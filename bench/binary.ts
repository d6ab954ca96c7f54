// The single executable beside the npm command. `npm run build:binary` has to be run first.
import { existsSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { generateLog } from "./logs.js";
import { MB, megabytes, ms, peakMemoryOfRun, race, report, TSPIN, times, writeRepeated } from "./measure.js";
import type { Setting } from "./setting.js";

const EXECUTABLE = fileURLToPath(new URL("../release/tspin", import.meta.url));

export async function binary(setting: Setting): Promise<void> {
  if (!existsSync(EXECUTABLE)) return report("the executable", "not measured: run npm run build:binary first");
  const { runs } = setting;
  const oneLine = writeRepeated(setting.folder, "one.log", generateLog("application", 1), 120);
  const { path, size } = setting.log(100);
  await raceBoth("one line", ["-p", oneLine], 8 * runs);
  for (const flags of [["-p"], ["--level", "error"], ["--summary"]])
    await raceBoth(`${size}, ${flags.join(" ")}`, [...flags, path], runs);
  const memory = await peakMemoryOfRun([EXECUTABLE, path]);
  report(
    `peak memory on ${size}; the file's size`,
    `${megabytes(memory)}; ${megabytes(statSync(EXECUTABLE).size / MB)}`,
  );
}

async function raceBoth(what: string, args: string[], runs: number): Promise<void> {
  const commands = [[EXECUTABLE], TSPIN].map((program) => [...program, ...args]);
  const [executable, npm] = await race(commands, runs);
  report(what, `${ms(executable)}; the npm command ${ms(npm)}: ${times(executable / npm)} its time`);
}

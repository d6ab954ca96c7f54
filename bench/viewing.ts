import { spawnSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { against, commandsOf, compare, type Peer } from "./compare.js";
import { generateLog, generateWords, KINDS } from "./logs.js";
import { MB, megabytes, ms, peakMemoryOfRun, race, report, TSPIN, times, writeRepeated } from "./measure.js";
import type { Log, Setting } from "./setting.js";

function tailspin(setting: Setting, path: string): Peer {
  return { name: "tailspin", program: setting.tailspin, args: ["-p", path] };
}

export async function speed(setting: Setting): Promise<void> {
  const { folder, runs } = setting;
  const print = ({ path, size }: Log, kind?: string): Promise<void> =>
    compare(kind ? `${size}, ${kind}` : size, ["-p", path], tailspin(setting, path), runs);
  await print(setting.log(1000));
  await print(setting.log(100));
  await print(setting.log(10));
  // Starting up is much of the time on 30 MB, so two kinds are also timed at the size of the logs above.
  for (const kind of KINDS) {
    const piece = generateLog(kind, 3 * MB);
    const sizes = kind === "JSON lines" || kind === "already coloured" ? [100, 30] : [30];
    for (const size of sizes) await print(setting.log(size, kind, piece), kind);
  }

  const oneLine = writeRepeated(folder, "one.log", generateLog("application", 1), 120);
  const [node, ours, theirs] = await race(
    [[process.execPath, "-e", "0"], [...TSPIN, "-p", oneLine], ...commandsOf(tailspin(setting, oneLine))],
    8 * runs,
  );
  report("one line", `${ms(ours)}: ${ms(ours - node)} more than node -e 0${against("tailspin", ours, theirs)}`);
}

/** The look is asked for by name, since a pipe would get tailspin's colours. */
export async function look(setting: Setting): Promise<void> {
  const withLook = ["env", "COLORTERM=truecolor", "TAILSPIN_BACKGROUND=dark", ...TSPIN, "--theme", "auto"];
  const print = async ({ path, size }: Log, kind?: string): Promise<void> => {
    const commands = [[...withLook, "-p", path], [...TSPIN, "-p", path], ...commandsOf(tailspin(setting, path))];
    const [ours, plain, theirs] = await race(commands, setting.runs);
    const peers = against("--theme tailspin", ours, plain) + against("tailspin", ours, theirs);
    report(kind ? `${size}, ${kind}` : size, ms(ours) + peers);
  };
  await print(setting.log(100));
  for (const kind of KINDS) await print(setting.log(30, kind, generateLog(kind, 3 * MB)), kind);
}

export async function memory(setting: Setting): Promise<void> {
  const log = setting.log(100);
  const ours = await peakMemoryOfRun([...TSPIN, log.path]);
  const [theirs] = await Promise.all(commandsOf(tailspin(setting, log.path)).map(peakMemoryOfRun));
  const share = theirs === undefined ? "" : `; tailspin ${megabytes(theirs)}: ${times(ours / theirs)} as much`;
  report(`peak memory, ${log.size}`, megabytes(ours) + share);

  const reportAndRemove = async ({ path, size }: Log, shape = ""): Promise<void> => {
    report(`peak memory, ${size}${shape}`, megabytes(await peakMemoryOfRun([...TSPIN, path])));
    rmSync(path);
  };
  await reportAndRemove(setting.log(1000));
  await reportAndRemove(setting.log(1000, "line", Buffer.from("INFO took 12ms ")), " in one line");
}

export async function rules(setting: Setting): Promise<void> {
  const { folder, runs } = setting;
  const oneCore = spawnSync("taskset", ["-c", "0", "true"]).status === 0 ? ["taskset", "-c", "0"] : [];
  const { path, rate } = setting.log(30);
  const withRules = [...oneCore, ...TSPIN, "--rules", fileURLToPath(new URL("rules.yml", import.meta.url)), path];
  const [ours, theirs] = await race([withRules, ...commandsOf(tailspin(setting, path))], runs);
  const share = theirs ? `: ${times(theirs / ours)} the rate of tailspin with no rules, on all cores` : "";
  report(`a dozen regexes${oneCore.length > 0 ? ", on one core" : ""}`, `${rate(ours).toFixed(1)} MB/s${share}`);

  const theme = join(folder, "words.toml");
  writeFileSync(
    theme,
    `[[keywords]]\nwords = ${JSON.stringify([...generateWords(998), "session", "failure"])}\nstyle = { fg = "red" }\n`,
  );
  const plain = [...TSPIN, setting.log(100).path];
  const [without, withWords] = await race([plain, [...plain, "--theme", theme]], 6 * runs);
  report("a thousand keywords", `${(100 * (withWords / without - 1)).toFixed(1)}% more time`);
}

/** The same amount of text in lines of two lengths. Were time not linear in a line, the ratio would be near 10. */
export async function limits(setting: Setting): Promise<void> {
  const found: { piece: string; ratio: number }[] = [];
  for (const [i, piece] of ["a-", "1.", '"', "[", "x@", "/a", "1-", "a=", '{"a":', "1:", "\x1b["].entries()) {
    const logs = [100_000, 1_000_000].map((length) =>
      setting.log(10, `piece-${i}-${length}`, Buffer.concat([Buffer.alloc(length, piece), Buffer.from("\n")])),
    );
    const commands = logs.map(({ path }) => [...TSPIN, "--extras", "ipv6,jvm-stack-trace", path]);
    const [short, long] = await race(commands, setting.runs);
    found.push({ piece, ratio: long / short });
  }
  const [{ piece, ratio }] = found.toSorted((a, b) => b.ratio - a.ratio);
  report(
    `${found.length} awkward texts, in lines ten times as long`,
    `at worst ${times(ratio)} the time, for ${JSON.stringify(piece)}`,
  );
}

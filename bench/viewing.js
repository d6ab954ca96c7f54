import { spawnSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { generateLog, generateWords, KINDS } from "./logs.js";
import { MB, peakMemoryOfRun, race, report, TSPIN, writeRepeated } from "./measure.js";

const ms = (time) => `${time.toFixed(0)} ms`;
const times = (ratio) => `${ratio.toFixed(2)}×`;
const sampleOf = ({ folder, sample }, megabytes) => writeRepeated(folder, `${megabytes}.log`, sample, megabytes * MB);

export async function speed(setting) {
  const { folder, peer, runs } = setting;
  const compare = async (what, path) => {
    const [ours, theirs] = await race(
      [TSPIN, ...(peer ? [[peer]] : [])].map((command) => [...command, "-p", path]),
      runs,
    );
    report(what, peer ? `${ms(ours)}; peer ${ms(theirs)}: ${times(theirs / ours)} as fast` : ms(ours));
  };
  await compare("100 MB", sampleOf(setting, 100));
  await compare("10 MB", sampleOf(setting, 10));
  for (const kind of Object.keys(KINDS))
    await compare(`30 MB, ${kind}`, writeRepeated(folder, kind, generateLog(kind, 3 * MB), 30 * MB));

  const oneLine = writeRepeated(folder, "one.log", generateLog("application", 1), 120);
  const [node, ours, theirs] = await race(
    [[process.execPath, "-e", "0"], [...TSPIN, "-p", oneLine], ...(peer ? [[peer, "-p", oneLine]] : [])],
    8 * runs,
  );
  report("one line", `${ms(ours)}: ${ms(ours - node)} more than node -e 0${peer ? `; peer ${ms(theirs)}` : ""}`);

  const all = [...TSPIN, sampleOf(setting, 100)];
  const [unfiltered, filtered] = await race([all, [...all, "--level", "error"]], runs);
  report("100 MB, --level error", `${ms(filtered)}: ${times(unfiltered / filtered)} as fast as no filter`);
}

export async function memory(setting) {
  const { folder, peer } = setting;
  report("100 MB", await peakMemoryOfRun([...TSPIN, sampleOf(setting, 100)]));
  if (peer) report("100 MB, peer", await peakMemoryOfRun([peer, "-p", sampleOf(setting, 100)]));
  for (const [what, create] of [
    ["1 GB", () => sampleOf(setting, 1000)],
    ["1 GB in one line", () => writeRepeated(folder, "line.log", Buffer.from("INFO took 12ms "), 1000 * MB)],
  ]) {
    const path = create();
    report(what, await peakMemoryOfRun([...TSPIN, path]));
    rmSync(path);
  }
}

export async function rules(setting) {
  const { folder, peer, runs } = setting;
  const oneCore = spawnSync("taskset", ["-c", "0", "true"]).status === 0 ? ["taskset", "-c", "0"] : [];
  const log = sampleOf(setting, 30);
  const withRules = [...oneCore, ...TSPIN, "--rules", fileURLToPath(new URL("rules.yml", import.meta.url)), log];
  const [ours, theirs] = await race([withRules, ...(peer ? [[peer, "-p", log]] : [])], runs);
  const share = peer ? `: ${times(theirs / ours)} the rate of the peer with no rules, on all cores` : "";
  report(`a dozen regexes${oneCore.length > 0 ? ", on one core" : ""}`, `${(30_000 / ours).toFixed(1)} MB/s${share}`);

  const theme = join(folder, "words.toml");
  writeFileSync(
    theme,
    `[[keywords]]\nwords = ${JSON.stringify([...generateWords(998), "session", "failure"])}\nstyle = { fg = "red" }\n`,
  );
  const plain = [...TSPIN, sampleOf(setting, 100)];
  const [without, withWords] = await race([plain, [...plain, "--theme", theme]], 6 * runs);
  report("a thousand keywords", `${(100 * (withWords / without - 1)).toFixed(1)}% more time`);
}

/** The same amount of text in lines of two lengths. Were time not linear in a line, the ratio would be near 10. */
export async function limits({ folder, runs }) {
  for (const [i, piece] of ["a-", "1.", '"', "[", "x@", "/a", "1-", "a=", '{"a":', "1:", "\x1b["].entries()) {
    const commands = [100_000, 1_000_000].map((length) => {
      const line = Buffer.concat([Buffer.alloc(length, piece), Buffer.from("\n")]);
      return [
        ...TSPIN,
        "--extras",
        "ipv6,jvm-stack-trace",
        writeRepeated(folder, `piece-${i}-${length}`, line, 10 * MB),
      ];
    });
    const [short, long] = await race(commands, runs);
    report(
      `10 MB of ${JSON.stringify(piece)} in lines of 1× and 10×`,
      `${ms(short)}, ${ms(long)}: ${times(long / short)}`,
    );
  }
}

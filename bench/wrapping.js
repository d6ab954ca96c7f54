import { setTimeout as sleep } from "node:timers/promises";
import { generateLog } from "./logs.js";
import { MB, median, race, report, TSPIN, writeRepeated } from "./measure.js";

const WRAPPER = [...TSPIN, "--profile", "cisco", "--wrap"];

export async function wrapping({ folder, runs }) {
  const pty = await import("@lydell/node-pty");
  const open = ([program, ...args]) => pty.spawn(program, args, { encoding: null });
  const echoer = ["sh", "-c", "stty raw -echo; echo ready; exec cat"];
  const bare = await echoTime(open(echoer));
  const wrapped = await echoTime(open([...WRAPPER, ...echoer]));
  report("added to a key's echo", `${(wrapped - bare).toFixed(2)} ms at the median`);

  const dump = ["cat", writeRepeated(folder, "device.txt", generateLog("device", MB), 40 * MB)];
  for (const [what, command] of [
    ["40 MB with --profile cisco", [...WRAPPER, ...dump]],
    ["the same with no wrapper", dump],
  ]) {
    const times = [];
    for (let run = 0; run < runs; run++) {
      const startedAt = performance.now();
      await new Promise((resolve) => open(command).onExit(resolve));
      times.push(performance.now() - startedAt);
    }
    report(what, `${(40_000 / median(times)).toFixed(1)} MB/s`);
  }
  const [piped] = await race([[...TSPIN, "--profile", "cisco", dump[1]]], runs);
  report("the same file and profile, to a pipe", `${(40_000 / piped).toFixed(1)} MB/s`);
}

async function echoTime(terminal) {
  let onData;
  terminal.onData(() => onData());
  const nextOutput = () =>
    new Promise((resolve) => {
      onData = resolve;
    });
  await nextOutput();
  await sleep(200);
  const delays = [];
  for (let key = 0; key < 400; key++) {
    await sleep(3);
    const startedAt = performance.now();
    terminal.write(key % 40 === 39 ? "\r" : "x");
    await nextOutput();
    delays.push(performance.now() - startedAt);
  }
  terminal.kill();
  return median(delays);
}

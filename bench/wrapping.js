import { setTimeout as sleep } from "node:timers/promises";
import { MB, median, race, report, TSPIN, writeRepeated } from "./measure.js";

const WRAPPER = [...TSPIN, "--profile", "cisco", "--wrap"];
/** Reads a typed command, and answers as a router would: a banner, then the file `$0`. */
const MOCK_LOGIN = 'printf "$ "; read command; echo "User Access Verification"; exec cat "$0"';

export async function wrapping({ folder, runs, deviceSample }) {
  const pty = await import("@lydell/node-pty");
  const open = ([program, ...args]) => pty.spawn(program, args, { encoding: null });
  const echoer = ["sh", "-c", "stty raw -echo; echo ready; exec cat"];
  const bare = await echoTime(open(echoer));
  const wrapped = await echoTime(open([...WRAPPER, ...echoer]));
  report("added to a key's echo", `${(wrapped - bare).toFixed(2)} ms at the median`);

  const output = writeRepeated(folder, "device.txt", deviceSample, 40 * MB);
  const commands = [
    ["cat", output],
    [...WRAPPER, "cat", output],
    [...TSPIN, "--wrap", "sh", "-c", MOCK_LOGIN, output],
  ];
  const times = await race(commands, runs, (command) => runOnTerminal(open, command));
  const [unwrapped, named, detected] = times.map((time) => 40_000 / time);
  const withShare = (rate) => `${rate.toFixed(1)} MB/s: ${(rate / unwrapped).toFixed(2)} of that`;
  report("40 MB through a pseudo-terminal, no wrapper", `${unwrapped.toFixed(1)} MB/s`);
  report("wrapped, with --profile cisco", withShare(named));
  report("wrapped, with cisco detected after a login", withShare(detected));
  const [piped] = await race([[...TSPIN, "--profile", "cisco", output]], runs);
  report("the same file and profile, to a pipe", `${(40_000 / piped).toFixed(1)} MB/s`);
}

async function runOnTerminal(open, command) {
  const terminal = open(command);
  const firstOutput = terminal.onData(() => {
    firstOutput.dispose();
    if (command.includes(MOCK_LOGIN)) terminal.write("ssh router\r");
  });
  const { exitCode } = await new Promise((resolve) => terminal.onExit(resolve));
  return exitCode;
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

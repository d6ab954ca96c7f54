import { setTimeout as sleep } from "node:timers/promises";
import type { IPty } from "@lydell/node-pty";
import { type Command, median, race, report, TSPIN } from "./measure.js";
import type { Setting } from "./setting.js";

const WRAPPER = [...TSPIN, "--profile", "cisco", "--wrap"];
/** Reads a typed command, and answers as a router would: a banner, then the file `$0`. */
const MOCK_LOGIN = 'printf "$ "; read command; echo "User Access Verification"; exec cat "$0"';

export async function wrapping(setting: Setting): Promise<void> {
  const { runs, deviceSample } = setting;
  const pty = await import("@lydell/node-pty");
  const open = ([program, ...args]: Command): IPty => pty.spawn(program, args, { encoding: null });
  const echoer = ["sh", "-c", "stty raw -echo; echo ready; exec cat"];
  const bare = await echoTime(open(echoer));
  const wrapped = await echoTime(open([...WRAPPER, ...echoer]));
  report("added to a key's echo", `${(wrapped - bare).toFixed(2)} ms at the median`);

  const { path: output, size, rate: rateOf } = setting.log(40, "device", deviceSample);
  const commands = [
    ["cat", output],
    [...WRAPPER, "cat", output],
    [...TSPIN, "--wrap", "sh", "-c", MOCK_LOGIN, output],
  ];
  const times = await race(commands, runs, (command) => runOnTerminal(open(command), command));
  const [unwrapped, named, detected] = times.map(rateOf);
  const withShare = (rate: number): string => `${rate.toFixed(1)} MB/s: ${(rate / unwrapped).toFixed(2)} of that`;
  report(`${size} through a pseudo-terminal, no wrapper`, `${unwrapped.toFixed(1)} MB/s`);
  report("wrapped, with --profile cisco", withShare(named));
  report("wrapped, with cisco detected after a login", withShare(detected));
  const [piped] = await race([[...TSPIN, "--profile", "cisco", output]], runs);
  report("the same file and profile, to a pipe", `${rateOf(piped).toFixed(1)} MB/s`);
}

function runOnTerminal(terminal: IPty, command: Command): Promise<number> {
  const firstOutput = terminal.onData(() => {
    firstOutput.dispose();
    if (command.includes(MOCK_LOGIN)) terminal.write("ssh router\r");
  });
  return new Promise((resolve) => terminal.onExit(({ exitCode }) => resolve(exitCode)));
}

async function echoTime(terminal: IPty): Promise<number> {
  let onData: () => void;
  terminal.onData(() => onData());
  const nextOutput = () =>
    new Promise<void>((resolve) => {
      onData = resolve;
    });
  await nextOutput();
  await sleep(200);
  const delays: number[] = [];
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

import type { Flag } from "./flag.js";

export const WRAP_FLAGS: Flag[] = [
  {
    long: "wrap",
    short: "w",
    value: "PROGRAM",
    help: "Highlight a live session, such as ssh or zsh",
    completes: "command",
    details: "Every later word is the program's. Implies --profile auto unless a profile is named.",
  },
  { long: "no-auto-detect", help: "Do not guess the device" },
  { long: "no-dynamic-profile", help: "Keep the same profile after a nested login" },
  { long: "show-profile", help: "Report each profile chosen, on stderr" },
  { long: "local-echo", help: "Echo keys, for a device that does not" },
  { long: "trace-io", value: "FILE", help: "Record all input and output, passwords too", completes: "file" },
  { long: "reload", short: "r", help: "Make running wrappers read their config again" },
];

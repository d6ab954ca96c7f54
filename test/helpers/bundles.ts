import { execFileSync } from "node:child_process";
import { folder } from "./files.js";

function pack(command, files) {
  const script = `set -o pipefail; ${command}`;
  return execFileSync("bash", ["-c", script, "-", ...Object.keys(files)], { cwd: folder(files)(), maxBuffer: 1e9 });
}

/** Each makes a bundle of these files, in their order, with the system's tools. */
export const BUNDLERS = {
  zip: (files) => pack('zip -q .out.zip "$@" && cat .out.zip', files),
  "stored zip": (files) => pack('zip -q0 .out.zip "$@" && cat .out.zip', files),
  "zip written to a pipe": (files) => pack('zip -q - "$@" | cat', files),
  zip64: (files) => pack('zip -q -fz .out.zip "$@" && cat .out.zip', files),
  tar: (files) => pack('tar c "$@"', files),
  "pax tar": (files) => pack('tar c --format=pax "$@"', files),
  "v7 tar": (files) => pack('tar c --format=v7 "$@"', files),
  "tar.gz": (files) => pack('tar cz "$@"', files),
  "tar.xz": (files) => pack('tar c "$@" | xz -0', files),
};

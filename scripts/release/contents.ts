// What a release holds beside the executable.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { SHELLS } from "../../src/cli/flags.js";
import type { Executable } from "./executable.js";
import { thirdPartyLicences } from "./licences.js";
import { programName, ROOT } from "./targets.js";

export interface PackedFile {
  /** Its path in the archive. */
  name: string;
  bytes: Buffer;
  mode: number;
}

export const plainFile = (name: string, bytes: Buffer): PackedFile => ({ name, bytes, mode: 0o644 });
export const programFile = (name: string, path: string): PackedFile => ({
  name,
  bytes: readFileSync(path),
  mode: 0o755,
});
export const readOwn = (name: string): Buffer => readFileSync(join(ROOT, name));

export function completions(shell: (typeof SHELLS)[number]): Buffer {
  return execFileSync(process.execPath, [join(ROOT, "bin/tspin.js"), "--completions", shell]);
}

export function archiveContents(executable: Executable): PackedFile[] {
  return [
    programFile(programName(executable.target), executable.path),
    plainFile("README.md", readOwn("README.md")),
    plainFile("LICENSE", readOwn("LICENSE")),
    plainFile("THIRD-PARTY-LICENSES", Buffer.from(thirdPartyLicences(executable))),
    plainFile("tspin.1", readOwn("dist/tspin.1")),
    plainFile("completions/tspin.bash", completions("bash")),
    plainFile("completions/_tspin", completions("zsh")),
    plainFile("completions/tspin.fish", completions("fish")),
    plainFile("completions/tspin.elv", completions("elvish")),
    plainFile("completions/_tspin.ps1", completions("powershell")),
  ];
}

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { version } from "../../package.json";
import { completions, type PackedFile, plainFile, programFile, readOwn } from "./contents.js";
import type { Executable } from "./executable.js";
import { thirdPartyLicences } from "./licences.js";
import { RELEASE_FOLDER, ROOT } from "./targets.js";

/** Debian wants an address. Whoever publishes the package sets a real one. */
const MAINTAINER = process.env.DEB_MAINTAINER || "The tspin contributors <tspin@packages.invalid>";
/** The executable is Node with tspin inside, and stripping it would break that. */
const LINTIAN_OVERRIDES = ["embedded-library", "unstripped-binary-or-object", "hardening-no-pie"];

/** Writes a Debian package, and returns its path. */
export function writeDeb(executable: Executable, architecture: string, isQuick: boolean): string {
  const files = installedFiles(executable);
  const tree = join(ROOT, "build/deb");
  rmSync(tree, { recursive: true, force: true });
  // The package's modes must not depend on who builds it.
  process.umask(0o022);
  for (const { name, bytes, mode } of [...files, controlFile(files, architecture), checksumFile(files)]) {
    mkdirSync(dirname(join(tree, name)), { recursive: true });
    writeFileSync(join(tree, name), bytes, { mode });
  }
  const path = join(RELEASE_FOLDER, `tspin_${version}_${architecture}.deb`);
  // Ubuntu's dpkg would choose zstd, which Debian before 12 cannot unpack.
  const compression = isQuick ? ["-Zgzip", "-z1"] : ["-Zxz"];
  execFileSync("dpkg-deb", ["--root-owner-group", ...compression, "--build", tree, path]);
  rmSync(tree, { recursive: true });
  return path;
}

function installedFiles(executable: Executable): PackedFile[] {
  const copyright = `${readOwn("LICENSE")}\nThe licences of Node and the other software inside are in THIRD-PARTY-LICENSES.gz.\n`;
  return [
    programFile("usr/bin/tspin", executable.path),
    plainFile("usr/share/doc/tspin/copyright", Buffer.from(copyright)),
    plainFile("usr/share/doc/tspin/THIRD-PARTY-LICENSES.gz", gzipSync(thirdPartyLicences(executable), { level: 9 })),
    plainFile("usr/share/doc/tspin/changelog.gz", gzipSync(writeChangelog(), { level: 9 })),
    plainFile(
      "usr/share/lintian/overrides/tspin",
      Buffer.from(LINTIAN_OVERRIDES.map((tag) => `tspin: ${tag}\n`).join("")),
    ),
    plainFile("usr/share/man/man1/tspin.1.gz", gzipSync(readOwn("dist/tspin.1"), { level: 9 })),
    plainFile("usr/share/bash-completion/completions/tspin", completions("bash")),
    plainFile("usr/share/zsh/vendor-completions/_tspin", completions("zsh")),
    plainFile("usr/share/fish/vendor_completions.d/tspin.fish", completions("fish")),
  ];
}

function writeChangelog(): string {
  const date = new Date().toUTCString().replace("GMT", "+0000");
  return `tspin (${version}) unstable; urgency=medium\n\n  * Version ${version}. Its changes are in the git history.\n\n -- ${MAINTAINER}  ${date}\n`;
}

/** The dependencies are those of Node and node-pty. Debian's tailspin has a /usr/bin/tspin too. */
function controlFile(files: PackedFile[], architecture: string): PackedFile {
  const kibibytes = files.reduce((sum, { bytes }) => sum + Math.ceil(bytes.length / 1024), 0);
  const text = `Package: tspin
Version: ${version}
Architecture: ${architecture}
Maintainer: ${MAINTAINER}
Installed-Size: ${kibibytes}
Depends: libc6 (>= 2.28), libgcc-s1 | libgcc1, libstdc++6 (>= 6)
Recommends: less
Conflicts: tailspin
Section: utils
Priority: optional
Description: log highlighter and viewer for the terminal
 tspin colours, filters, follows and summarises any log, with no set-up.
 This package is one executable, and needs no Node.js.
`;
  return plainFile("DEBIAN/control", Buffer.from(text));
}

/** `dpkg --verify` reads this. */
function checksumFile(files: PackedFile[]): PackedFile {
  const lines = files.map(({ name, bytes }) => `${createHash("md5").update(bytes).digest("hex")}  ${name}\n`);
  return plainFile("DEBIAN/md5sums", Buffer.from(lines.join("")));
}

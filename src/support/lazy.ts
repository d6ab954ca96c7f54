// Modules that cost start-up time, loaded when their feature is first used. `require`, since the library is synchronous.
import { SYSTEM_NAME } from "./system.js";
export const lazy = {
  chalk: (): typeof import("chalk") => require("chalk"),
  levenshtein: (): typeof import("fastest-levenshtein") => require("fastest-levenshtein"),
  net: (): typeof import("node:net") => require("node:net"),
  oniguruma: (): typeof import("oniguruma-to-es") => require("oniguruma-to-es"),
  os: (): typeof import("node:os") => require("node:os"),
  pty: (): typeof import("@lydell/node-pty") => require("@lydell/node-pty"),
  /** The path of a file in node-pty's package for this system. */
  ptyFile: (name: string): string => {
    const besidePty = require("node:module").createRequire(require.resolve("@lydell/node-pty"));
    return besidePty.resolve(`@lydell/node-pty-${SYSTEM_NAME}/${name}`);
  },
  ptyBinding: (): unknown => require(lazy.ptyFile("pty.node")),
  regexpp: (): typeof import("@eslint-community/regexpp") => require("@eslint-community/regexpp"),
  stream: (): typeof import("node:stream") => require("node:stream"),
  tar: (): typeof import("tar-stream") => require("tar-stream"),
  tty: (): typeof import("node:tty") => require("node:tty"),
  yaml: (): typeof import("yaml") => require("yaml"),
  zip: (): typeof import("yauzl") => require("yauzl"),
  zlib: (): typeof import("node:zlib") => require("node:zlib"),
};

// Saves the bytecode of the whole viewer and digest, and of all that filtering and highlighting one log runs. See src/cli/start.ts.
// Given a folder, it saves bare bytecode there for the single executable, whose Node and bundles cannot change.
import { rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";

/** @type {typeof import("../src/cli/start.js")} */
const { start, compile, saveBytecode } = createRequire(import.meta.url)("../dist/start.cjs");
const [folder] = process.argv.slice(2);
/** @type {typeof saveBytecode} */
const saveBare = (name, script) => writeFileSync(join(folder, `${name}.cjs.bytecode`), script.createCachedData());
const save = folder ? saveBare : saveBytecode;
if (!folder) for (const name of ["cli", "viewer", "digest"]) rmSync(`dist/${name}.bytecode`, { force: true });

// The viewer cannot be run without a terminal. V8 accepts bytecode only with the flags that it was saved with.
setFlagsFromString("--no-lazy");
const viewer = compile("viewer");
const digest = compile("digest");
setFlagsFromString("--lazy");
save("viewer", viewer);
save("digest", digest);

// The look runs all that tailspin's colours do, and more.
Object.assign(process.env, { TAILSPIN_BACKGROUND: "dark", NO_COLOR: "" });
const command = start(["--print", "--theme", "auto", "--level", "debug", "example-logs/tour.log"]);
process.on("exit", () => save("cli", command));

// The entry of the single executable.
import { loadEntry } from "./loader.js";

const { main } = loadEntry("dist/cli.cjs") as typeof import("../cli/main.js");
void main(process.argv.slice(2));

import { findProgram } from "../../src/process/find-program.js";

process.env.PATH += ":/usr/sbin";

/** A test that needs a system tool is skipped without it. .ci/run installs them all, and allows no skip. */
export function has(...tools) {
  return process.env.REQUIRE_TEST_TOOLS === "1" || tools.every((tool) => findProgram(tool) !== undefined);
}

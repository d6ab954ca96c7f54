// The entry of a helper thread. See ./threads.ts.
import { parentPort } from "node:worker_threads";
import { useConfigTexts } from "../config/config-file.js";
import { compileFilter } from "../filter/filter.js";
import { RangeRunner } from "../pipeline/ranges/range-runner.js";
import { ProfilePainters } from "../profiles/profile-painters.js";
import type { RecordSink } from "../records/kept-records.js";
import type { ValueRecipe } from "../reports/counts/index.js";
import { loadCounts } from "./bundles.js";
import type { HelperRecipe, RangeJob } from "./threads.js";

parentPort?.once("message", (recipe: HelperRecipe) => {
  let columns: number | undefined;
  let hasWarned = false;
  useConfigTexts(recipe.configTexts);
  const onWarning = (): void => {
    hasWarned = true;
  };
  const painters = recipe.painters && new ProfilePainters({ ...recipe.painters.options, onWarning });
  painters?.fitTo(recipe.painters?.background);
  painters?.get();
  // The command has already said what is wrong with the config.
  hasWarned = false;
  const filter = recipe.filterSpec && compileFilter(recipe.filterSpec);
  const settings = { ...recipe.plain, filter, painters, findColumns: () => columns ?? 0 };
  const openPacker = (write: (packed: Buffer) => void): RecordSink =>
    new (loadCounts().ValuePacker)(recipe.sink as ValueRecipe, write);
  const runner = new RangeRunner(recipe.file, settings, recipe.sink ? openPacker : undefined);
  parentPort?.on("message", (job: RangeJob) => {
    columns = job.columns;
    const result = runner.run(job.range, job.buffer);
    // A rule that ran away has been switched off here. The command has to find that for itself, and say so.
    result.isSettled &&= !hasWarned;
    parentPort?.postMessage(result, [result.buffer]);
  });
  parentPort?.postMessage("ready");
});

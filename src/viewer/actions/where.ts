import { FieldFilter } from "../../filter/where/field-filter.js";
import { ConfigError } from "../../support/errors.js";
import { Prompt } from "../modes/prompt.js";
import type { Selection } from "../scan/selection.js";
import type { Viewer } from "../viewer.js";
import { changeFilters } from "./filter.js";

const reported = new WeakSet<Selection>();

export function askForQuery(viewer: Viewer): void {
  const { state } = viewer;
  const onEnter = (text: string): void => {
    const { queries = [], ignoresCase = false } = state.filters.where ?? {};
    const isEmpty = text.trim() === "";
    try {
      if (!isEmpty) new FieldFilter({ kind: "query", option: "=", queries: [text], ignoresCase });
      changeFilters(viewer, { where: { queries: isEmpty ? [] : [...queries, text], ignoresCase } });
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      viewer.say(error.message);
    }
  };
  const hint = "a query, as in status >= 500; nothing clears";
  viewer.jobs.warmUp();
  viewer.open(new Prompt(state, { label: "=", hint, history: "where", onEnter }));
}

/** Once the whole log has been judged, says which field a query has asked for in vain. */
export function reportMissedFields(viewer: Viewer): void {
  const { kept } = viewer.view;
  if (!kept?.query.filters.where?.queries.length || kept.progress !== undefined || reported.has(kept)) return;
  reported.add(kept);
  // If this fails, so does the scan, which says why.
  viewer.jobs.run("missedFields", viewer.log.store.extent, kept.query).then(
    ([message]) => message && viewer.view.kept === kept && viewer.say(message),
    () => {},
  );
}

// The reports are bundles of their own, beside the command's, so that other runs read none of them.
export const loadSummary = (): typeof import("../reports/summary/index.js") => require("./summary.cjs");
export const loadDigest = (): typeof import("../reports/digest/index.js") => require("./digest.cjs");
export const loadCounts = (): typeof import("../reports/counts/index.js") => require("./counts.cjs");

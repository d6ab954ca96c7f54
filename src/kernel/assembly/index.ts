// All that the host may call. ../host/instance.ts gives these their types.
export { countUnfinished, lift } from "./ansi/lift";
export { renderBatch } from "./ansi/render-mixed";
export { applyAll, writeInputStyle } from "./ansi/sgr";
export { listKeys } from "./fields/key-list";
export { writePrettyRows } from "./fields/pretty";
export { judgeRows } from "./fields/query";
export { addKnownWord } from "./groups/keywords";
export { addLevelPrefixes } from "./groups/levels";
export { readWords } from "./patterns/message";
export { readLines } from "./records/read-line";
export { addStyle } from "./render";
export { scanText } from "./scanner";
export { countLineFeeds, findLinesWithNeedles } from "./search";
export { findLineEnd, followsWord, opensWord, sealText } from "./text";
export { addUserWord, countCandidates } from "./user-word-search";

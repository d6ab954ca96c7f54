// All that the host may call. ../host/instance.ts gives these their types.

export { addRegion, isChecked } from "./base/checks";
export { findLineEnd, followsWord, opensWord, sealText } from "./base/text";
export {
  addressOfHeadline,
  addressOfWordsRow,
  readFacts,
  readWords,
  readWordsOfLine,
  writeWriterName,
} from "./patterns/message";
export { cutWords } from "./patterns/words";
export { describeRow } from "./pretty/describe";
export { writePrettyRows } from "./pretty/pretty";
export { listKeys } from "./query/key-list";
export { judgeRows } from "./query/query";
export { writeValues } from "./query/values";
export { writePlainRows } from "./records/plain-rows";
export { tryPart } from "./records/prefix";
export { flagsOfRows, readLines, replaceNoBreakSpaces, writeBodies } from "./records/rows";
export { countUnfinished, extractEscapes } from "./render/extract-escapes";
export { addStyle } from "./render/render";
export { renderBatch } from "./render/render-mixed";
export { applyAll, writeInputStyle } from "./render/sgr";
export { addCrashPrefixes } from "./scanner/groups/crashes";
export { addKnownWord } from "./scanner/groups/keywords";
export { addLevelPrefixes } from "./scanner/groups/levels";
export { addVerdictPrefixes } from "./scanner/groups/verdicts";
export { scanLines } from "./scanner/lines";
export { beginScan, endScan, scanText } from "./scanner/scanner";
export { addUserWord, countUserWordPlaces } from "./scanner/user-word-search";
export { countLineFeeds, findLinesWithNeedles } from "./search/needles";
export { roleOfKey } from "./vocabulary/keys";

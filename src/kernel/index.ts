// The kernel's one door. Nothing outside this folder touches its memory: bytes are copied in, and a result that is a
// view of that memory says for how long it is valid.

export { MONTH_NAMES, ZONE_WORDS } from "./abi/date-words.js";
export { Answer, Outcome, Relation, Sighting, Subject } from "./abi/fields.js";
export { Group } from "./abi/groups.js";
export { Level } from "./abi/levels.js";
export { Limit } from "./abi/limits.js";
export { Column, Evidence, LineFlag, StampFlag } from "./abi/lines.js";
export { ID_COLORS, LineKind, Look, LookFlag } from "./abi/looks.js";
export { MAX_PREFIX_PARTS, PartEnding, PartShape } from "./abi/prefix.js";
export { Mode } from "./abi/rendering.js";
export { Role } from "./abi/roles.js";
export { USER_KEY_BITS } from "./abi/scanning.js";
export { Value, ValueKind } from "./abi/values.js";
export { MessageLimit } from "./abi/words.js";
export type { BatchText } from "./host/batch-text.js";
export { describeLines, type LineDescription } from "./host/describe.js";
export { InputColors, withoutSequences } from "./host/escapes.js";
export type { FieldLines } from "./host/field-jobs.js";
export { type FieldKey, findFieldKey } from "./host/field-keys.js";
export { type CompareTime, type FieldTest, FieldTests, listKeys } from "./host/field-tests.js";
export { completeAmount, FieldValues, type ValueRows, type ValueVisitor, type WantedKey } from "./host/field-values.js";
export { EXTRA_NAMES, type ExtraName, GROUP_NAMES, GROUPS, type GroupName, LOOK_NAMES } from "./host/group-registry.js";
export { findLevelName, LEVEL_NAMES, LEVEL_WORDS, type LevelName } from "./host/level-names.js";
export { type Composite, findBodies, LineTable } from "./host/line-table.js";
export { MessageWords } from "./host/message-words.js";
export { type PlainRows, writePlainRows } from "./host/plain-rows.js";
export { type PrettyChoices, type PrettyColumns, writePretty } from "./host/pretty.js";
export {
  FIELD_ROLES,
  type FieldKeys,
  type LevelWords,
  LONGEST_FIELD_KEY,
  MAX_FIELD_KEYS,
  MAX_LEVEL_WORDS,
  matchPartsIn,
  type Prefix,
  type PrefixPart,
  type ReadingRules,
  roleOfKey,
} from "./host/reading-rules.js";
export { type LineLooks, ScanSettings } from "./host/scan-settings.js";
export { countLineFeeds, Needles } from "./host/search.js";
export { StreamRenderer } from "./host/stream-renderer.js";
export { defineStyle } from "./host/styles.js";

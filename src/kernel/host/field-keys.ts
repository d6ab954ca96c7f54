import { Subject } from "../abi/fields.js";
import { IMPLIED_KEYS } from "../abi/implied.js";

/** A key of a query or a count, and what it stands for. */
export interface FieldKey {
  key: string;
  subject: Subject;
  /** Its `Implied` bit, or 0. */
  implied: number;
}

const SUBJECTS = new Map([
  ["level", Subject.Level],
  ["message", Subject.Message],
]);

/** A literal key, which is written as in `.level`, means only the record's own field of that name. */
export function findFieldKey(key: string, isLiteral: boolean): FieldKey {
  if (isLiteral) return { key, subject: Subject.Field, implied: 0 };
  const index = IMPLIED_KEYS.indexOf(key);
  return { key, subject: SUBJECTS.get(key) ?? Subject.Field, implied: index < 0 ? 0 : 1 << index };
}

// What a key stands for in the record that was read last. Queries and counts both go by this.

import { Job } from "../../abi/fields";
import { Level, WORDS_OF_LEVEL } from "../../abi/levels";
import { Column, LineFlag } from "../../abi/lines";
import { Byte } from "../base/bytes";
import { TEXT } from "../base/memory";
import { writeString } from "../base/write";
import { LineFormat } from "../fields/body";
import { Field, FieldFlag, NO_FIELD } from "../fields/field";
import { findFields } from "../fields/find";
import { record } from "../records/record-fields";
import { jobAt, rowAt } from "../records/rows";

export const LEVEL_NAME = i32(memory.data(48));

/** As `findFields`. A key such as `.status` has no `implied` bit, and means only the record's own field. */
export function findOfKey(start: i32, end: i32, implied: i32): Field {
  const first = findFields(record.root, start, end, false);
  return implied === 0 && first !== NO_FIELD && first.flags & FieldFlag.Implied ? NO_FIELD : first;
}

/** JSON or logfmt that states no level does not take that of the record above. */
export function findRecordLevel(index: i32): Level {
  const row = rowAt(index);
  const hasOwnLevel = (row[Column.Level] | row[Column.EnvelopeLevel]) !== Level.None;
  const isCrash = (row[Column.Flags] & (LineFlag.Crash | LineFlag.Exception)) !== 0;
  return hasOwnLevel || isCrash || record.innerFormat === LineFormat.Text ? jobAt(index)[Job.Level] : Level.None;
}

/** Writes it in lower case to `LEVEL_NAME`, and returns where it ends. */
export function writeLevelName(level: Level): i32 {
  const end = writeString(LEVEL_NAME, WORDS_OF_LEVEL[level][0]);
  for (let at = LEVEL_NAME; at < end; at++) TEXT[at] |= Byte.LowerCaseBit;
  return end;
}

// The keys that a line has, for the hint that is given when a query names none of them.

import { Scratch } from "../../abi/fields";
import { Implied } from "../../abi/implied";
import { Byte } from "../base/bytes";
import { copy } from "../base/memory";
import { writeByte } from "../base/write";
import { Field, NO_FIELD } from "../fields/field";
import { writeKey } from "../fields/values";
import { readAllFields } from "../records/all-fields";
import { record } from "../records/record-fields";

const ENOUGH = 16 * 1024;

/** Writes them to `Scratch.Output`, a line each, and returns where they end. */
export function listKeys(index: i32): i32 {
  readAllFields(index, Implied.All);
  return writeKeys(Scratch.Output, record.root, Scratch.Path);
}

function writeKeys(to: i32, parent: Field, pathEnd: i32): i32 {
  for (let field = parent.child; field !== NO_FIELD && to < Scratch.Output + ENOUGH; field = field.next) {
    if (field.keyStart === 0) to = writeKeys(to, field, pathEnd);
    else {
      const end = writeKey(pathEnd, field);
      to = writeByte(copy(to, Scratch.Path, end - Scratch.Path), Byte.LineFeed);
      to = writeKeys(to, field, writeByte(end, Byte.Dot));
    }
  }
  return to;
}

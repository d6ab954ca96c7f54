// Cuts a record's message into words. src/summary/ makes patterns of them.

import { Address } from "../../abi/layout";
import { Column } from "../../abi/lines";
import { Class } from "../base/bytes";
import { marks } from "../base/marks";
import { Integers } from "../base/memory";
import { findLineEnd, has } from "../base/text";
import { resetFields } from "../fields/field";
import { findMessage, message } from "../records/message";
import { readLine } from "../records/read-line";
import { readRecord } from "../records/record-fields";
import { writeRow } from "../records/rows";
import { cutWords } from "./words";

const ROW = changetype<Integers>(memory.data(4 * Column.Count, 4));

/** The address of the row that `readWords` goes by. The host fills in its columns up to `StampEnd`. */
export function addressOfWordsRow(): i32 {
  return changetype<i32>(ROW);
}

/** Fills `FOUND` as ../../abi/words.ts says, and returns the number of words. Only a message's first line counts. */
export function readWords(): i32 {
  readRecord(ROW, false);
  findMessage();
  let start = message.start;
  while (start < message.end && has(start, Class.Break)) start++;
  return cutWords(start, min(findLineEnd(start), message.end));
}

/** The same for a line that the host has put between `start` and `end`, outside the text. */
export function readWordsOfLine(start: i32, end: i32): i32 {
  marks.length = 0;
  resetFields();
  readLine(start, end);
  writeRow(ROW);
  ROW[Column.End] = end - Address.Text;
  return readWords();
}

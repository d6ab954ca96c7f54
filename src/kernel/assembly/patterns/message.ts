// Cuts a record's headline into words, and tells what else the summary counts of it. src/patterns/ makes patterns of them.

import { Scratch } from "../../abi/fields";
import { Implied } from "../../abi/implied";
import { Address } from "../../abi/layout";
import { Column } from "../../abi/lines";
import { MessageField } from "../../abi/words";
import { NANOSECONDS_OF_MILLISECOND, readDuration, scaleAmount } from "../base/amounts";
import { Byte } from "../base/bytes";
import { marks } from "../base/marks";
import { copy, FOUND, Integers } from "../base/memory";
import { findLineStart, hashOf, NO_MATCH, readInteger } from "../base/text";
import { writeByte } from "../base/write";
import { NO_FIELD, resetFields } from "../fields/field";
import { readOwnFields } from "../records/all-fields";
import { DURATION, duration, findDuration } from "../records/durations";
import { envelope, readEnvelope } from "../records/envelope-fields";
import { message } from "../records/message";
import { readLine } from "../records/read-line";
import { STATUS_LENGTH } from "../records/request";
import { levelOf } from "../records/role-fields";
import { exchange } from "../records/route";
import { writeRow } from "../records/rows";
import { findUsualFields, usualField } from "../records/usual-fields";
import { Usual } from "../vocabulary/usual-keys";
import { findHeadline, HEADLINE, headline } from "./headline";
import { cutWords } from "./words";

const LONGEST_NAME = 128;
const ROW = changetype<Integers>(memory.data(4 * Column.Count, 4));

/** The address of the row that `readWords` goes by. The host fills in its columns up to `StampEnd`. */
export function addressOfWordsRow(): i32 {
  return changetype<i32>(ROW);
}

/** Fills `FOUND` from `Frame` on, as ../../abi/words.ts says, and returns the number of words. */
export function readWords(): i32 {
  envelope.data = NO_MATCH;
  readOwnFields(ROW, Implied.Route);
  findUsualFields();
  findHeadline(levelOf(ROW));
  return cutWords(headline.start, headline.end);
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

/** Where the host may put a headline of its own. */
export function addressOfHeadline(): i32 {
  return HEADLINE;
}

/** Fills in the rest of `FOUND`, for the record whose words were read last. */
export function readFacts(): void {
  let amount: f64 = NaN;
  if (findDuration(message.start, message.end))
    amount = duration.hasUnit
      ? readDuration(DURATION, duration.end) / NANOSECONDS_OF_MILLISECOND
      : scaleAmount(DURATION, duration.end, 1);
  store<f64>(Address.Found + 4 * MessageField.Duration, amount);
  FOUND[MessageField.HasUnit] = i32(duration.hasUnit);
  FOUND[MessageField.Status] =
    exchange.status === NO_MATCH ? 0 : readInteger(exchange.status, exchange.status + STATUS_LENGTH);
  FOUND[MessageField.Writer] = 31 * hashValue(Usual.Service) + hashValue(Usual.Host) + ROW[Column.Source];
}

/** Writes what that record calls its writer to `Scratch.Route`, and returns where it ends. A process's id is left out. */
export function writeWriterName(): i32 {
  const to = appendValue(appendValue(Scratch.Route, Usual.Host), Usual.Service);
  if (ROW[Column.Source] === 0) return to;
  readEnvelope(findLineStart(Address.Text + ROW[Column.BodyStart]));
  if (envelope.appStart === NO_MATCH) return appendName(to, Scratch.Envelope, envelope.sourceEnd);
  return appendName(appendName(to, envelope.hostStart, envelope.hostEnd), envelope.appStart, envelope.appEnd);
}

function hashValue(meaning: Usual): i32 {
  return usualField(meaning) === NO_FIELD ? 0 : hashOf(usualField(meaning).start, usualField(meaning).end);
}

function appendValue(to: i32, meaning: Usual): i32 {
  return usualField(meaning) === NO_FIELD ? to : appendName(to, usualField(meaning).start, usualField(meaning).end);
}

function appendName(to: i32, start: i32, end: i32): i32 {
  return start < end
    ? copy(to > Scratch.Route ? writeByte(to, Byte.Space) : to, start, min(end - start, LONGEST_NAME))
    : to;
}

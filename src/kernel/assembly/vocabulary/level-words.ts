// The words, letters and numbers that can name a level.

import { Level, WORDS_OF_LEVEL } from "../../abi/levels";
import { Byte } from "../base/bytes";
import { TEXT } from "../base/memory";
import { byteOf, isDigit } from "../base/text";
import { WORD_TABLE_SIZE, WordTable } from "../base/word-table";

/** A word's entry is its level, and these. */
export enum WordFlag {
  LevelMask = 7,
  /** Also a word of plain English, so it counts only where a level stands. */
  Ordinary = 8,
  /** Outside a level field, only in upper case; only in square brackets. */
  UpperOnly = 16,
  BracketsOnly = 32,
  /** No level: it marks a line that belongs to the one above. */
  Continues = 64,
  /** Of another language, in which a header cannot be told from prose. It counts in fewer places still. */
  Translated = 128,
}

export const LEVEL_WORDS = changetype<WordTable>(memory.data(WORD_TABLE_SIZE, 8));

for (let level = Level.Trace; level <= Level.Fatal; level++) {
  for (let i = 0; i < WORDS_OF_LEVEL[level].length; i++) LEVEL_WORDS.addAll(WORDS_OF_LEVEL[level][i], level);
}
LEVEL_WORDS.addAll("ftl fata pani dpanic crt criti alrt emrg", Level.Fatal);
LEVEL_WORDS.addAll("erro eror", Level.Error);
LEVEL_WORDS.addAll("wrn warni", Level.Warn);
LEVEL_WORDS.addAll("noti ntc", Level.Info);
LEVEL_WORDS.addAll("dbg debg debu dbug debug1 debug2 debug3 debug4 debug5", Level.Debug);
LEVEL_WORDS.addAll(
  "trc trac trce vrb veryverbose trace1 trace2 trace3 trace4 trace5 trace6 trace7 trace8",
  Level.Trace,
);
LEVEL_WORDS.addAll("emergency fault", Level.Fatal | WordFlag.Ordinary);
LEVEL_WORDS.addAll("fail", Level.Error | WordFlag.Ordinary);
LEVEL_WORDS.addAll("deprecated deprecation", Level.Warn | WordFlag.Ordinary);
LEVEL_WORDS.addAll("inf information informational display", Level.Info | WordFlag.Ordinary);
LEVEL_WORDS.addAll("verbose verb silly sill", Level.Trace | WordFlag.Ordinary);
LEVEL_WORDS.addAll("failed failure", Level.Error | WordFlag.Ordinary | WordFlag.UpperOnly);
LEVEL_WORDS.addAll("log config success", Level.Info | WordFlag.Ordinary | WordFlag.UpperOnly);
LEVEL_WORDS.addAll("fine finer finest", Level.Trace | WordFlag.Ordinary | WordFlag.UpperOnly);
LEVEL_WORDS.addAll("note system", Level.Info | WordFlag.Ordinary | WordFlag.BracketsOnly);
LEVEL_WORDS.addAll("detail hint statement context query location", WordFlag.Continues);

// What Java's logging, PostgreSQL, GCC and Windows write under another locale. Only ASCII is looked up in any case.
const TRANSLATED = WordFlag.Translated | WordFlag.Ordinary;
const UPPER_TRANSLATED = TRANSLATED | WordFlag.UpperOnly;
LEVEL_WORDS.addAll("kritisch ПАНИКА ВАЖНО ПАНІКА ФАТАЛЬНО", Level.Fatal | TRANSLATED);
LEVEL_WORDS.addAll("致命错误 灾难性错误 致命錯誤 嚴重錯誤 치명적오류 손상", Level.Fatal | TRANSLATED);
LEVEL_WORDS.addAll("panik panico fatale fatalt", Level.Fatal | UPPER_TRANSLATED);
LEVEL_WORDS.addAll("fehler schwerwiegend erreur errore allvarlig", Level.Error | TRANSLATED);
LEVEL_WORDS.addAll("ОШИБКА ошибка ПОМИЛКА помилка 错误 錯誤 严重 嚴重 重大 エラー 오류 심각", Level.Error | TRANSLATED);
LEVEL_WORDS.addAll("grave fel", Level.Error | UPPER_TRANSLATED);
LEVEL_WORDS.addAll("warnung avertissement advertencia advertência avvertenza varning", Level.Warn | TRANSLATED);
LEVEL_WORDS.addAll("ПРЕДУПРЕЖДЕНИЕ предупреждение ПОПЕРЕДЖЕННЯ попередження 警告 경고", Level.Warn | TRANSLATED);
LEVEL_WORDS.addAll("attention attenzione", Level.Warn | UPPER_TRANSLATED);
LEVEL_WORDS.addAll("informationen СООБЩЕНИЕ ЗАМЕЧАНИЕ ИНФОРМАЦИЯ", Level.Info | TRANSLATED);
LEVEL_WORDS.addAll("ЗАПИСУВАННЯ ПОВІДОМЛЕННЯ ІНФОРМАЦІЯ", Level.Info | TRANSLATED);
LEVEL_WORDS.addAll("信息 資訊 日志 日誌 注意 情報 정보 로그 알림", Level.Info | TRANSLATED);
LEVEL_WORDS.addAll("infos información informações informazioni", Level.Info | UPPER_TRANSLATED);
LEVEL_WORDS.addAll("hinweis notifica notis logg", Level.Info | UPPER_TRANSLATED);
const TRANSLATED_DETAIL = WordFlag.Continues | WordFlag.Translated;
LEVEL_WORDS.addAll("tipp anweisung zusammenhang anfrage détail astuce instruction contexte requête", TRANSLATED_DETAIL);
LEVEL_WORDS.addAll("detalle sentencia contexto consulta dettagli suggerimento istruzione contesto", TRANSLATED_DETAIL);
LEVEL_WORDS.addAll("detalj tips sats kontext fråga ПОДРОБНОСТИ ПОДСКАЗКА ОПЕРАТОР КОНТЕКСТ ЗАПРОС", TRANSLATED_DETAIL);
LEVEL_WORDS.addAll(
  "ВІДОМОСТІ УКАЗІВКА ІНСТРУКЦІЯ ЗАПИТ 详情 提示 语句 上下文 查询 詳情 陳述式 查詢",
  TRANSLATED_DETAIL,
);
LEVEL_WORDS.addAll("詳細 ヒント 文 文脈 問い合わせ 상세정보 힌트 내용 쿼리", TRANSLATED_DETAIL);

const LETTERS = "VDIWEF";

/** logcat's and glog's letters, and `T`. */
export function letterLevel(at: i32): Level {
  for (let i = 0; i < LETTERS.length; i++) if (TEXT[at] === byteOf(LETTERS, i)) return Level.Trace + i;
  return TEXT[at] === Byte.UpperT ? Level.Trace : Level.None;
}

/** From 0, an emergency, to 7. */
export function syslogLevel(severity: i32): Level {
  if (severity <= 2) return Level.Fatal;
  if (severity <= 4) return severity === 3 ? Level.Error : Level.Warn;
  return severity <= 6 ? Level.Info : severity === 7 ? Level.Debug : Level.None;
}

export function statusLevel(status: i32): Level {
  if (status < 100 || status > 599) return Level.None;
  return status >= 500 ? Level.Error : status >= 400 ? Level.Warn : Level.Info;
}

/** `E`, or MongoDB's `D1` to `D5`. */
export function shortLevel(start: i32, end: i32): Level {
  const level = letterLevel(start);
  return end - start === 1 || (end - start === 2 && level === Level.Debug && isDigit(start + 1)) ? level : Level.None;
}

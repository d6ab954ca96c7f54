// The lines of a stack trace that name a function or a file, as the usual runtimes write them.

const FRAME =
  /^\W*(?:at \S.*(?:\)|:\d+)|File ".*", line \d+.*|from \S+:\d+:in .*|# \S+:\d+:in .*|#\d+ +(?:0x|\/).*|\.\.\. \d+ more)$/;
const LIBRARY_PATH =
  /node_modules|(?:site|dist)-packages|\/(?:gems|vendor|rustc|pkg\/mod|lib\/(?:python|ruby|go))|\.cargo\/|\((?:node:|internal\/|Native Method)|<frozen |\bat (?:javax?|jdk|sun|scala|kotlin|clojure|groovy|org\.(?:junit|apache|gradle|codehaus|springframework|scalatest)|System)\./;

export function isFrame(line: string): boolean {
  return FRAME.test(line);
}

export function isLibraryFrame(line: string): boolean {
  return isFrame(line) && LIBRARY_PATH.test(line);
}

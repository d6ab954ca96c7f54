const OPENING = /\{\s*"/;
const TOKEN = /"(?:[^"\\]|\\.)*"|[{[]\s*[}\]]|[^\s",:{}[\]]+|\S/g;
/** As for --pretty. Indenting could square the length of a deeper one. */
const DEEPEST = 64;

/** The line with the JSON object that ends it indented, every token as it was written. Nothing if it has none. */
export function indentJson(line: string): string | undefined {
  const start = line.search(OPENING);
  if (start < 0 || !isJson(line.slice(start))) return undefined;
  let text = line.slice(0, start);
  let depth = 0;
  const newLine = (): string => `\n${"  ".repeat(depth)}`;
  for (const token of listTokens(line.slice(start))) {
    const opens = token === "{" || token === "[";
    const closes = token === "}" || token === "]";
    depth += Number(opens) - Number(closes);
    if (depth > DEEPEST) return undefined;
    text += opens || token === "," ? token + newLine() : closes ? newLine() + token : token === ":" ? ": " : token;
  }
  return text;
}

/** Of valid JSON. An empty object or array is one token. */
export function listTokens(json: string): string[] {
  return json.match(TOKEN) ?? [];
}

export function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

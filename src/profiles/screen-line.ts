const SEQUENCE = /\x1b(?:\[[ -?]*[@-~]?|[\]P_^Xk][^\x07\x1b]*\x07?|[ -/]*[0-~]?)/g;

/** Roughly what a terminal would show for one line of output: enough to recognise a banner or a prompt by. */
export function visibleText(raw: string): string {
  const text = raw.includes("\x1b") ? raw.replace(SEQUENCE, "") : raw;
  if (!/[\0\x07\b\r]/.test(text)) return text;
  const last =
    text
      .replace(/[\0\x07]/g, "")
      .split("\r")
      .findLast((part) => part !== "") ?? "";
  if (!last.includes("\b")) return last;
  const shown: string[] = [];
  for (const character of last) {
    if (character === "\b") shown.pop();
    else shown.push(character);
  }
  return shown.join("");
}

/** Spells out control characters as `less` does (`^[`, `<U+009D>`), so that a terminal shows them and obeys none. */
export function showControls(text: string): string {
  return text.replace(/[\0-\x1f\x7f-\x9f]/g, spell);
}

function spell(control: string): string {
  const code = control.charCodeAt(0);
  return code < 0x80 ? `^${String.fromCharCode(code ^ 0x40)}` : `<U+00${code.toString(16).toUpperCase()}>`;
}

import { Byte } from "../kernel/bytes.js";

enum Code {
  Reset = 0,
  Underline = 4,
  LastAttribute = 9,
  DoubleUnderline = 21,
  Foreground = 38,
  Background = 48,
  Overline = 53,
  UnderlineColor = 58,
}

enum Layer {
  Foreground,
  Background,
  Underline,
}

/** How a colour is held in one integer: a basic SGR code, or one of these plus an index or `0xrrggbb`. */
enum Form {
  Indexed = 1 << 24,
  Rgb = 2 << 24,
  ValueMask = Indexed - 1,
}

const OVERLINE_BIT = 1 << 10;
/** The attribute bits that each "off" code clears; the bit of attribute `n` is `1 << n`. */
const CLEARED_BY: Record<number, number> = {
  22: (1 << 1) | (1 << 2),
  23: 1 << 3,
  24: 1 << 4,
  25: (1 << 5) | (1 << 6),
  27: 1 << 7,
  28: 1 << 8,
  29: 1 << 9,
  55: OVERLINE_BIT,
};
const MOST_PARAMETERS = 64;
const VALUES = new Int32Array(MOST_PARAMETERS + 8);
/** 1 where a parameter is joined to the one before it by a colon. */
const IS_SUBPARAMETER = new Uint8Array(MOST_PARAMETERS + 8);

/** The colours and attributes that the input's own SGR sequences have switched on. */
export class SgrState {
  private attributes = 0;
  private underlineShape = 0;
  private readonly colors = [0, 0, 0];

  get isActive(): boolean {
    return (this.attributes | this.colors[0] | this.colors[1] | this.colors[2]) !== 0;
  }

  /** Applies the whole sequence `ESC [ … m` between `start` and `end`. */
  apply(bytes: Uint8Array, start: number, end: number): void {
    const count = readParameters(bytes, start + 2, end - 1);
    for (let i = 0; i < count; ) {
      let next = i + 1;
      while (next < count && IS_SUBPARAMETER[next]) next++;
      const code = VALUES[i];
      if (code === Code.Foreground || code === Code.Background || code === Code.UnderlineColor) {
        // In the semicolon form, the colour's parts are parameters of their own.
        if (next === i + 1) next = i + (VALUES[i + 1] === 2 ? 5 : 3);
        if (next <= count) this.colors[(code - Code.Foreground) / 10] = readColor(i + 1, next);
      } else if (code === Code.Underline && next > i + 1) this.setUnderline(VALUES[i + 1]);
      else this.applyCode(code);
      i = next;
    }
  }

  /** The sequence that brings a terminal from no style to this state. */
  toSequence(): string {
    const parameters: (string | number)[] = [];
    for (let code = 1; code <= Code.LastAttribute; code++) {
      if ((this.attributes & (1 << code)) === 0) continue;
      parameters.push(code === Code.Underline && this.underlineShape > 1 ? `4:${this.underlineShape}` : code);
    }
    if (this.attributes & OVERLINE_BIT) parameters.push(Code.Overline);
    for (const [layer, color] of this.colors.entries()) if (color !== 0) parameters.push(spellColor(layer, color));
    return parameters.length > 0 ? `\x1b[${parameters.join(";")}m` : "";
  }

  private applyCode(code: number): void {
    if (code === Code.Reset) {
      this.attributes = 0;
      this.colors[Layer.Foreground] = this.colors[Layer.Background] = this.colors[Layer.Underline] = 0;
    } else if (code === Code.Underline || code === Code.DoubleUnderline)
      this.setUnderline(code === Code.Underline ? 1 : 2);
    else if (code <= Code.LastAttribute) this.attributes |= 1 << code;
    else if ((code >= 30 && code <= 37) || (code >= 90 && code <= 97)) this.colors[Layer.Foreground] = code;
    else if ((code >= 40 && code <= 47) || (code >= 100 && code <= 107)) this.colors[Layer.Background] = code;
    else if (code === 39 || code === 49 || code === 59) this.colors[(code - 39) / 10] = 0;
    else if (code === Code.Overline) this.attributes |= OVERLINE_BIT;
    else this.attributes &= ~(CLEARED_BY[code] ?? 0);
  }

  private setUnderline(shape: number): void {
    this.underlineShape = shape;
    if (shape === 0) this.attributes &= ~(1 << Code.Underline);
    else this.attributes |= 1 << Code.Underline;
  }
}

function readParameters(bytes: Uint8Array, start: number, end: number): number {
  let count = 0;
  let value = 0;
  for (let at = start; at < end && count < MOST_PARAMETERS; at++) {
    const byte = bytes[at];
    if (byte < Byte.Colon) {
      value = Math.min(value * 10 + byte - Byte.Zero, 0xffff);
      continue;
    }
    VALUES[count++] = value;
    IS_SUBPARAMETER[count] = byte === Byte.Colon ? 1 : 0;
    value = 0;
  }
  VALUES[count++] = value;
  return count;
}

/** `5, index` or `2, red, green, blue`; the colon form may put a colour space after the 2. */
function readColor(start: number, end: number): number {
  if (VALUES[start] === 5) return Form.Indexed | (VALUES[end - 1] & 0xff);
  if (VALUES[start] !== 2 || end - start < 4) return 0;
  const red = end - start > 4 ? start + 2 : start + 1;
  return Form.Rgb | ((VALUES[red] & 0xff) << 16) | ((VALUES[red + 1] & 0xff) << 8) | (VALUES[red + 2] & 0xff);
}

function spellColor(layer: Layer, color: number): string | number {
  const code = Code.Foreground + 10 * layer;
  const value = color & Form.ValueMask;
  if (color & Form.Rgb) return `${code};2;${value >> 16};${(value >> 8) & 0xff};${value & 0xff}`;
  return color & Form.Indexed ? `${code};5;${value}` : color;
}

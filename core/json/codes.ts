// The characters of JSON's grammar. This file imports nothing, so that the bundler writes them into the loops as numbers.
export const LINE_FEED = 0x0a;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const PLUS = 0x2b;
export const COMMA = 0x2c;
export const MINUS = 0x2d;
export const DOT = 0x2e;
export const ZERO = 0x30;
export const NINE = 0x39;
export const COLON = 0x3a;
const OPEN_BRACKET = 0x5b;
export const BACKSLASH = 0x5c;
const CLOSE_BRACKET = 0x5d;
export const LETTER_E = 0x65;
export const LETTER_U = 0x75;
export const OPEN_BRACE = 0x7b;
export const CLOSE_BRACE = 0x7d;
export const DELETE = 0x7f;
/** The bit that makes an ASCII letter small. */
export const LOWER_CASE = 0x20;
/** The top bit of each of four bytes. */
export const TOP_BITS = -0x7f7f7f80;

export function opens(code: number): boolean {
  return code === OPEN_BRACE || code === OPEN_BRACKET;
}

export function closes(code: number): boolean {
  return code === CLOSE_BRACE || code === CLOSE_BRACKET;
}

export function closerOf(openerCode: number): number {
  return openerCode === OPEN_BRACE ? CLOSE_BRACE : CLOSE_BRACKET;
}

export function isBlank(code: number): boolean {
  return code <= SPACE && (code === SPACE || code === LINE_FEED || code === 0x0d || code === 0x09);
}

export function isDigit(code: number): boolean {
  return code >= ZERO && code <= NINE;
}

const SHORT_ESCAPES: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };
const ESCAPE_LETTERS = new Map(Object.entries(SHORT_ESCAPES).map(([letter, character]) => [character, letter]));
const ESCAPES = /\\(?:u([0-9a-fA-F]{4})|(.))/g;
// eslint-disable-next-line no-control-regex -- JSON forbids exactly these in a string
const NEEDS_ESCAPE = /["\\/\u0000-\u001f]/g;
// Controls, separators of lines, and the marks that reorder text: each can hide or forge what a person sees.
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** The source of a pattern for one JSON string, with its quotes. */
export const JSON_STRING = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"`;

/** The text that the inside of a valid JSON string stands for. */
export function unescapeJson(spelling: string): string {
  if (!spelling.includes('\\')) return spelling;
  return spelling.replace(ESCAPES, (_, hex: string | undefined, letter: string) =>
    hex === undefined ? (SHORT_ESCAPES[letter] ?? letter) : String.fromCharCode(parseInt(hex, 16)),
  );
}

/** What SQL Server compares when it matches a key: `\uXXXX` is decoded, short escapes stay as spelled. */
export function keyIdentity(spelling: string): string {
  if (!spelling.includes('\\u')) return spelling;
  return spelling.replace(ESCAPES, (escape, hex: string | undefined) =>
    hex === undefined ? escape : String.fromCharCode(parseInt(hex, 16)),
  );
}

/** Escapes as `STRING_ESCAPE` and `FOR JSON` do, `/` included. Adds no quotes. */
export function escapeJson(text: string): string {
  return text.replace(NEEDS_ESCAPE, escapeCharacter);
}

/** Escapes only what JSON requires, as the `json` type does. Adds no quotes. */
export function escapeJsonMinimally(text: string): string {
  return text.replace(NEEDS_ESCAPE, (character) => (character === '/' ? character : escapeCharacter(character)));
}

/** Makes users' text safe for one line of a message or a terminal. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, escapeCharacter);
}

/** The same for text whose line breaks and tabs are to stay. */
export function printableLines(text: string): string {
  return text.replace(/\r\n|[^\r\n\t]+|\r/g, (part) => (part === '\r\n' ? '\n' : printable(part)));
}

export function isAscii(text: string): boolean {
  return !/[^\0-\x7f]/.test(text);
}

/** Each line break, with the indent after it, becomes a space. */
export function onOneLine(text: string): string {
  return text.replace(/[\r\n]\s*/g, ' ');
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Cuts `text` to at most `limit` characters, and marks the cut. */
export function shorten(text: string, limit: number): string {
  if (text.length <= limit) return text;
  const splitsPair = (text.codePointAt(limit - 2) ?? 0) > 0xffff;
  return `${text.slice(0, limit - (splitsPair ? 2 : 1))}…`;
}

/** Users' text as it is quoted in a message. */
export function excerpt(text: string): string {
  return printable(shorten(text, 40));
}

/** Names a character so that an invisible one can be told too. */
export function nameCharacter(text: string, offset: number): string {
  const code = text.codePointAt(offset) ?? 0;
  const character = String.fromCodePoint(code);
  if (character === ' ') return 'a space';
  if (character === '-') return 'a hyphen';
  if (!/[\p{C}\p{Z}\p{M}]/u.test(character)) return character;
  const label = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  return code === 0xa0 ? `a no-break space (${label})` : `the invisible character ${label}`;
}

/** `1 key`, `2,000 keys`. */
export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** A whole number with commas. `toLocaleString` would first load the locale data, which takes a command 20 ms. */
export function grouped(count: number): string {
  return count < 1000 ? String(count) : String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** UTF-8 cannot carry half a surrogate pair; in a JSON string its escape means the same. */
export function escapeLoneSurrogates(json: string): string {
  return json.replace(/\p{Cs}/gu, escapeCharacter);
}

function escapeCharacter(character: string): string {
  if ('"\\/'.includes(character)) return `\\${character}`;
  return `\\${ESCAPE_LETTERS.get(character) ?? `u${character.charCodeAt(0).toString(16).padStart(4, '0')}`}`;
}

import { LOWER_CASE } from '../json/codes';
import { endOfMatch, matchAt, type Span } from '../json/span';

export type TokenKind =
  | 'word'
  | 'quotedName'
  | 'variable'
  | 'string'
  | 'number'
  | 'money'
  | 'bytes'
  | 'symbol'
  /** A whole SQLCMD line, such as `:setvar`. */
  | 'directive'
  /** A whole `GO` line, or the end of the text. */
  | 'batchEnd';

export interface Token extends Span {
  readonly kind: TokenKind;
  /** A word in upper case, a symbol, or a `GO` line's count; else empty. One comparison thus tests for a keyword. */
  readonly key: string;
  /** False for a string, a quoted name or a comment that runs to the end of the text. */
  readonly isClosed: boolean;
  /** A word that some tool fills in: see `hasPlaceholder`. */
  readonly isPlaceholder: boolean;
}

interface Lexed {
  readonly tokens: Token[];
  readonly lineComments: Span[];
}

const [DOLLAR, LETTER_A, LETTER_Z, LAST_ASCII] = [0x24, 0x61, 0x7a, 0x7e];

const ASCII_BLANKS = /[ \t\r\n]+/y;
export const BLANK = /[\s\0-\cZ\u200b]/y;
const SPACES = /[ \t]+/y;
export const LINE_REST = /[^\r\n]*/y;
const COMMENT_MARK = /\/\*|\*\//g;
// `$(name)` and `${name}` are filled in by SQLCMD or a migration tool, and stand where names do.
const WORD = /(?:[\p{L}\p{M}\p{N}_@#]|\$\([\w.-]+\)|\$\{[^}\r\n]*\}|\$){1,1000}/uy;
const ASCII_WORD = /[\w@#]+/y;
const BYTES_OR_NUMBER = /0x[0-9a-f]*|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d*)?/iy;
const MONEY = /\p{Sc}(?:\d+\.?\d*|\.\d+)/uy;
const SYMBOL = /\|\|=?|<>|<<|>>|::|![<>]|[<>!+\-*/%&|^]=|`[^`\r\n]*`|[^]/uy;
const GO = /go(?:[ \t]+([1-9]\d*))?[ \t]*/iy;
const AFTER_GO = /[ \t]*(?:--[^\r\n]*)?(?=[\r\n]|$)/y;
const DIRECTIVE = /(?::(?:setvar|r|connect|on\s+error|out|error|exit|quit|reset|listvar|xml)\b|:?!!)[^\r\n]*/iy;

/** The tokens leave out blanks, comments and the `gaps`, which are in order. The last is always a `batchEnd`. */
export function tokenize(text: string, from: number = 0, gaps: readonly Span[] = []): Lexed {
  const lexed: Lexed = { tokens: [], lineComments: [] };
  let offset = from;
  for (const gap of gaps) {
    if (offset < gap.start) offset = readTokens(text, offset, gap.start, lexed);
    offset = Math.max(offset, gap.end);
  }
  readTokens(text, offset, text.length, lexed);
  lexed.tokens.push(makeToken('batchEnd', text.length, text.length, ''));
  return lexed;
}

/** Gives the offset at which the last one ends. */
function readTokens(text: string, from: number, to: number, { tokens, lineComments }: Lexed): number {
  let isLineStart = true;
  let offset = from;
  while (offset < to) {
    const start = offset;
    const character = text[start] as string;
    let token: Token | undefined;
    switch (character) {
      case ' ':
      case '\t':
        offset = text[start + 1] === character ? endOfMatch(SPACES, text, start) : start + 1;
        continue;
      case '\n':
      case '\r':
        isLineStart = true;
        offset = endOfMatch(ASCII_BLANKS, text, start);
        continue;
      case ',':
      case '(':
      case ')':
      case '=':
      case ';':
        token = makeToken('symbol', start, start + 1, character);
        break;
      default:
        token = (isLineStart ? readClientLine(text, start) : undefined) ?? readToken(text, start, character);
    }
    if (token) {
      tokens.push(token);
      offset = token.end;
    } else if (character === '-') {
      offset = endOfMatch(LINE_REST, text, start);
      lineComments.push({ start, end: offset });
    } else if (character === '/') {
      const end = endOfComment(text, start);
      if (end === undefined) tokens.push(unclosedToken('symbol', start, text));
      offset = end ?? text.length;
    } else {
      offset++;
      continue;
    }
    isLineStart = false;
  }
  return offset;
}

/** Whether it holds a mark that a tool replaces before SQL Server sees it: `$(x)`, `$x$`, `${x}`, `@{…}`, `{{ x }}`. */
export function hasPlaceholder(text: string): boolean {
  return /\$\([\w.-]+\)|\$\w+\$|@\{\w|\$\{[\w.:-]+\}|\{\{\s*[\w.]+[^{}]{0,80}\}\}|\{%/.test(text);
}

/** The lines that the client reads and the server never sees. `start` is that of a line's code. */
export function readClientLine(text: string, start: number): Token | undefined {
  const character = text[start];
  if (character === ':' || character === '!') {
    const end = endOfMatch(DIRECTIVE, text, start);
    return end > start ? makeToken('directive', start, end, '') : undefined;
  }
  return character === 'G' || character === 'g' ? readGoLine(text, start) : undefined;
}

function readGoLine(text: string, start: number): Token | undefined {
  GO.lastIndex = start;
  const go = GO.exec(text);
  if (!go) return undefined;
  const rest = text.startsWith('/*', GO.lastIndex) ? endOfComment(text, GO.lastIndex) : GO.lastIndex;
  if (rest === undefined || rest > endOfMatch(LINE_REST, text, start)) return undefined;
  AFTER_GO.lastIndex = rest;
  return AFTER_GO.test(text) ? makeToken('batchEnd', start, AFTER_GO.lastIndex, go[1] ?? '1') : undefined;
}

/** Nothing at a comment or an unusual blank. */
function readToken(text: string, start: number, character: string): Token | undefined {
  if (character === 'N' && text[start + 1] === "'") return readQuoted(text, 'string', start, start + 2, "'");
  const code = text.charCodeAt(start) | LOWER_CASE;
  if (code >= LETTER_A && code <= LETTER_Z) return readWord(text, start);
  switch (character) {
    case '@':
      return makeToken('variable', start, endOfWord(text, start), '');
    case "'":
      return readQuoted(text, 'string', start, start + 1, "'");
    case '[':
      return readQuoted(text, 'quotedName', start, start + 1, ']');
    case '"':
      return readQuoted(text, 'quotedName', start, start + 1, '"');
    case '.':
      return readNumber(text, start) ?? makeToken('symbol', start, start + 1, character);
    case '-':
    case '/':
      return text[start + 1] === (character === '-' ? '-' : '*') ? undefined : readSymbol(text, start);
    default:
      return readRareToken(text, start, character);
  }
}

function readRareToken(text: string, start: number, character: string): Token | undefined {
  if (character >= '0' && character <= '9') return readNumber(text, start);
  if ((character < ' ' || character > '~') && endOfMatch(BLANK, text, start) > start) return undefined;
  const moneyEnd = character === '$' || character > '~' ? endOfMatch(MONEY, text, start) : start;
  if (moneyEnd > start) return makeToken('money', start, moneyEnd, '');
  return endOfWord(text, start) > start ? readWord(text, start) : readSymbol(text, start);
}

function readNumber(text: string, start: number): Token | undefined {
  const end = endOfMatch(BYTES_OR_NUMBER, text, start);
  const second = text[start + 1];
  const isBytes = end > start + 1 && (second === 'x' || second === 'X');
  return end > start ? makeToken(isBytes ? 'bytes' : 'number', start, end, '') : undefined;
}

function readSymbol(text: string, start: number): Token {
  const symbol = matchAt(SYMBOL, text, start);
  return makeToken('symbol', start, start + symbol.length, symbol);
}

function readWord(text: string, start: number): Token {
  const asciiEnd = endOfMatch(ASCII_WORD, text, start);
  const end = goesOn(text, asciiEnd) ? endOfMatch(WORD, text, start) : asciiEnd;
  const key = text.slice(start, end).toUpperCase();
  return { kind: 'word', start, end, key, isClosed: true, isPlaceholder: end > asciiEnd && hasPlaceholder(key) };
}

function endOfWord(text: string, start: number): number {
  const end = endOfMatch(ASCII_WORD, text, start);
  return goesOn(text, end) ? endOfMatch(WORD, text, start) : end;
}

/** Unicode's letter classes are slow to compile and to match, and few words need them. */
function goesOn(text: string, asciiEnd: number): boolean {
  const next = text.charCodeAt(asciiEnd);
  return next === DOLLAR || next > LAST_ASCII;
}

function readQuoted(text: string, kind: TokenKind, start: number, contentStart: number, closer: string): Token {
  const end = endOfQuoted(text, contentStart, closer);
  return end === undefined ? unclosedToken(kind, start, text) : makeToken(kind, start, end, '');
}

/** Nothing if it is never closed. */
export function endOfQuoted(text: string, contentStart: number, closer: string): number | undefined {
  let close = text.indexOf(closer, contentStart);
  while (close >= 0 && text[close + 1] === closer) close = text.indexOf(closer, close + 2);
  return close < 0 ? undefined : close + 1;
}

/** Nothing if it is never closed. */
export function endOfComment(text: string, start: number): number | undefined {
  let depth = 0;
  COMMENT_MARK.lastIndex = start;
  do {
    if (!COMMENT_MARK.test(text)) return undefined;
    depth += text[COMMENT_MARK.lastIndex - 1] === '*' ? 1 : -1;
  } while (depth > 0);
  return COMMENT_MARK.lastIndex;
}

export function makeToken(kind: TokenKind, start: number, end: number, key: string): Token {
  return { kind, start, end, key, isClosed: true, isPlaceholder: false };
}

function unclosedToken(kind: TokenKind, start: number, text: string): Token {
  return { kind, start, end: text.length, key: '', isClosed: false, isPlaceholder: false };
}

// A lossless index over text that is known to be valid JSON. A node is only offsets, so nothing is respelled.
import { BACKSLASH, COMMA, OPEN_BRACE, QUOTE, SPACE, closes, opens } from './codes';
import { codeAt, endOfDigits, endOfPlainRun, type JsonText } from './json-text';
import { NUMBERS_PER_MEMBER, type Extent } from './notes';
import { lastNonBlank, skipBlanks } from './scanner';
import { textAt, type Span } from './span';
import { unescapeJson } from './strings';

export type JsonKind = 'object' | 'array' | 'string' | 'number' | 'boolean' | 'null';

export interface JsonNode extends Span {
  readonly kind: JsonKind;
  /** An object member's key, with its quotes. */
  readonly key?: Span;
}

export function rootNode(text: JsonText): JsonNode {
  const start = skipBlanks(text, 0);
  return { kind: kindAt(text, start), start, end: lastNonBlank(text, text.length) + 1 };
}

/** The direct children in their written order, duplicate keys included. A scalar has none. */
export function* childrenOf(text: string, parent: JsonNode): Generator<JsonNode, void> {
  if (!isContainer(parent.kind)) return;
  const members = new Members(text, parent.start);
  while (members.next()) yield members.node;
}

/** Steps through the members of a container, and makes no object for them unless asked. */
export class Members implements Extent {
  readonly hasKeys: boolean;
  /** In an array, both are `start`. */
  keyStart = 0;
  keyEnd = 0;
  /** Of the member's value. */
  start = -1;
  isContainer = false;
  /** For a container, negative until somebody asks. */
  private knownEnd = -1;
  private knownCount = 0;
  private nextLong = 0;
  private nextLongStart: number;

  constructor(
    readonly text: JsonText,
    opener: number,
    /** As in `LargeValue`, from the first member to visit on. */
    private readonly longMembers?: Int32Array,
    /** Where the first member to visit starts. */
    private readonly first = opener + 1,
  ) {
    this.hasKeys = codeAt(text, opener) === OPEN_BRACE;
    this.nextLongStart = longMembers?.[0] ?? -1;
  }

  /** Moves to the next member, if there is one. */
  next(): boolean {
    const { text } = this;
    let offset = this.first;
    if (this.start >= 0) {
      offset = this.end;
      if (codeAt(text, offset) !== COMMA && codeAt(text, (offset = skipBlanks(text, offset))) !== COMMA) return false;
      offset++;
    }
    let code = codeAt(text, offset);
    if (code <= SPACE) code = codeAt(text, (offset = skipBlanks(text, offset)));
    if (code < 0 || closes(code)) return false;
    this.keyStart = this.keyEnd = offset;
    if (this.hasKeys) code = codeAt(text, (offset = this.passKey()));
    this.start = offset;
    this.isContainer = opens(code);
    this.knownCount = 0;
    if (offset === this.nextLongStart) this.takeLong();
    else this.knownEnd = this.isContainer ? -1 : code === QUOTE ? endOfString(text, offset) : endOfWord(text, offset);
    return true;
  }

  /** For a caller that has itself read on, over members shorter than `LONG_VALUE`, to the end of one. Only `end` and `next` then hold. */
  passTo(end: number): void {
    this.start = this.knownEnd = end;
  }

  get end(): number {
    if (this.knownEnd < 0) this.measure();
    return this.knownEnd;
  }

  get count(): number {
    if (this.knownEnd < 0) this.measure();
    return this.knownCount;
  }

  get node(): JsonNode {
    const { text, start, end } = this;
    const key = this.hasKeys ? { start: this.keyStart, end: this.keyEnd } : undefined;
    return { kind: kindAt(text, start), start, end, key };
  }

  /** Gives the start of the value. */
  private passKey(): number {
    const { text } = this;
    this.keyEnd = endOfString(text, this.keyStart);
    return skipBlanks(text, skipBlanks(text, this.keyEnd) + 1);
  }

  private takeLong(): void {
    const { longMembers, nextLong } = this;
    this.knownEnd = longMembers?.[nextLong + 1] ?? -1;
    this.knownCount = longMembers?.[nextLong + 2] ?? 0;
    this.nextLongStart = longMembers?.[(this.nextLong += NUMBERS_PER_MEMBER)] ?? -1;
  }

  private measure(): void {
    ({ end: this.knownEnd, count: this.knownCount } = extentOf(this.text, this.start));
  }
}

export function isContainer(kind: JsonKind): boolean {
  return kind === 'object' || kind === 'array';
}

export function kindAt(text: JsonText, offset: number): JsonKind {
  switch (String.fromCharCode(codeAt(text, offset))) {
    case '{':
      return 'object';
    case '[':
      return 'array';
    case '"':
      return 'string';
    case 't':
    case 'f':
      return 'boolean';
    case 'n':
      return 'null';
    default:
      return 'number';
  }
}

/** `an object`, `a string`, `null`. */
export function nameKind(kind: JsonKind): string {
  if (kind === 'null') return 'null';
  return `${isContainer(kind) ? 'an' : 'a'} ${kind}`;
}

/** The inside of a quoted key or string, escapes as written. */
export function spellingOf(text: string, quoted: Span): string {
  return text.slice(quoted.start + 1, quoted.end - 1);
}

/** A node as SQL sees it: a string unescaped, JSON null as NULL, anything else as written. */
export function sqlTextOf(text: string, node: JsonNode): string | null {
  if (node.kind === 'null') return null;
  return node.kind === 'string' ? unescapeJson(spellingOf(text, node)) : textAt(text, node);
}

export function endOfString(text: JsonText, start: number): number {
  let offset = start + 1;
  while (true) {
    offset = endOfPlainRun(text, offset);
    const code = codeAt(text, offset);
    if (code === QUOTE || code < 0) return offset + 1;
    offset += code === BACKSLASH ? 2 : 1;
  }
}

export function endOfScalar(text: JsonText, start: number): number {
  return codeAt(text, start) === QUOTE ? endOfString(text, start) : endOfWord(text, start);
}

function endOfWord(text: JsonText, start: number): number {
  for (let offset = start; ; offset++) {
    offset = endOfDigits(text, offset);
    const code = codeAt(text, offset);
    if (code <= SPACE || code === COMMA || closes(code)) return offset;
  }
}

/** Reads the whole value. */
export function extentOf(text: JsonText, start: number): Extent {
  if (!opens(codeAt(text, start))) return { end: endOfScalar(text, start), count: 0 };
  let offset = skipBlanks(text, start + 1);
  let count = closes(codeAt(text, offset)) ? 0 : 1;
  for (let depth = 1; depth > 0 && offset < text.length;) {
    const code = codeAt(text, offset++);
    if (code === QUOTE) offset = endOfString(text, offset - 1);
    else if (code === COMMA) count += depth === 1 ? 1 : 0;
    else if (opens(code)) depth++;
    else if (closes(code)) depth--;
  }
  return { end: offset, count };
}

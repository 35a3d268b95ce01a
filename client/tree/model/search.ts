import { COLON, COMMA, QUOTE, closes, isBlank, opens } from '../../../core/json/codes';
import { indexJson } from '../../../core/json/json-index';
import { codeAt } from '../../../core/json/json-text';
import { endOfScalar } from '../../../core/json/nodes';
import { Damage, skipBlanks } from '../../../core/json/scanner';
import { textAt, type Span } from '../../../core/json/span';
import { escapeJson } from '../../../core/json/strings';
import { STRIDE, type Work } from '../../../core/json/work';
import { queryPattern } from '../query';
import { itemAt, type ValueItem } from './items';
import { looksLikeJson, stringValue } from './string-values';

export const MAX_MATCHES = 100_000;

/** Where a key or a value starts. Each offset but the last is that of a string, and the next lies in its JSON. */
export type Trail = readonly number[];

/** The rows whose key or value holds a text, in order. It reads the JSON itself, so what is open does not matter. */
export class Search {
  readonly matches: Trail[] = [];
  readonly pattern: RegExp;
  /** A token that has neither the text nor an escape that may be a part of it need not be decoded. */
  private readonly hint: RegExp;
  /** Among `matches`; -1 before the first has been shown. */
  current = -1;

  constructor(readonly query: string) {
    this.pattern = queryPattern(query);
    const escape = escapeJson(query) === query ? '\\\\u' : '\\\\';
    this.hint = new RegExp(`${this.pattern.source}|${escape}`, this.pattern.flags);
  }

  *run(text: string, outer: Trail = []): Work<void> {
    let hint = -1;
    let pause = STRIDE;
    let isKeyMatched = false;
    for (let start = 0; start < text.length && this.matches.length < MAX_MATCHES;) {
      const code = codeAt(text, start);
      if (start >= pause) {
        pause = start + STRIDE;
        yield;
      }
      if (code === COMMA || code === COLON || opens(code) || closes(code) || isBlank(code)) {
        isKeyMatched &&= code === COLON || isBlank(code);
        start++;
        continue;
      }
      const end = endOfScalar(text, start);
      if (hint < start) hint = this.nextHint(text, start);
      if (hint < end) {
        const isKey = codeAt(text, skipBlanks(text, end)) === COLON;
        const isOwnMatch = yield* this.searchToken(text, { start, end }, isKey, outer);
        // A row counts once, though both its key and its value match.
        if (isOwnMatch && !isKeyMatched) this.matches.push([...outer, start]);
        isKeyMatched = isKey && isOwnMatch;
      }
      start = end;
    }
  }

  /** Looks one stride ahead. If there is none, the stride's end stands in: a hint in vain costs one comparison. */
  private nextHint(text: string, start: number): number {
    const found = text.slice(start, start + STRIDE + this.query.length + 1).search(this.hint);
    return start + (found < 0 ? STRIDE : found);
  }

  /** Adds the matches in the JSON that a string holds. Says whether the token is a match for want of those. */
  private *searchToken(text: string, token: Span, isKey: boolean, outer: Trail): Work<boolean> {
    const value = codeAt(text, token.start) === QUOTE ? yield* stringValue(text, token) : textAt(text, token);
    const before = this.matches.length;
    const mayHoldMatches = !isKey && looksLikeJson(text, token) && this.hint.test(value);
    if (mayHoldMatches && !((yield* indexJson(value)) instanceof Damage))
      yield* this.run(value, [...outer, token.start]);
    return this.matches.length === before && this.pattern.test(value);
  }
}

export function* itemOnTrail(root: ValueItem, trail: Trail): Work<ValueItem> {
  let item = root;
  for (const [step, offset] of trail.entries()) {
    // A root that is a scalar is its own match.
    if (step === 0 && offset === root.start) continue;
    yield* item.read();
    item = itemAt(item, offset);
  }
  return item;
}

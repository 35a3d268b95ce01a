import { COMMA, LINE_FEED, QUOTE, SPACE, opens } from '../core/json/codes';
import type { Utf8Text } from '../core/json/json-text';
import type { Members } from '../core/json/nodes';
import { LONG_VALUE } from '../core/json/notes';
import { BytePen } from './byte-pen';

/** Adds a short cut for arrays of numbers, which have the most lines for their size. */
export class ItemPen extends BytePen {
  /**
   * Writes a line for each of the next items, for as long as they are short numbers, `true`, `false` or `null`.
   * `branch` holds the next one's number, and has digits enough for `most` lines, which must not include the last item.
   */
  writeWords({ bytes: source }: Utf8Text, items: Members, branch: ItemPen, most: number): number {
    const { position: branchLength, words: branchWords } = branch;
    this.makeRoom(most * (branchLength + LONG_VALUE + 1));
    const { bytes, words } = this;
    let { position } = this;
    let { end } = items;
    let written = 0;
    for (; written < most && source[end] === COMMA; written++) {
      let offset = end + 1;
      let code = source[offset] ?? 0;
      while (code <= SPACE) code = source[++offset] ?? 0;
      if (code === QUOTE || opens(code)) break;

      for (let at = 0; at < branchLength; at += 4) words.setInt32(position + at, branchWords.getInt32(at, true), true);
      let next = position + branchLength;
      const tooLong = offset + LONG_VALUE;
      for (; code > SPACE && code !== COMMA && offset < tooLong; code = source[++offset] ?? 0) bytes[next++] = code;
      if (offset === tooLong) break;
      bytes[next] = LINE_FEED;
      position = next + 1;
      end = offset;
      branch.countUp(branchLength - '] '.length);
    }
    this.position = position;
    items.passTo(end);
    return written;
  }
}

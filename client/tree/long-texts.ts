import { characterSpan, type Span } from '../../core/json/span';
import type { Excerpt } from './messages';

/** Laying out megabytes of text at once would freeze the page. */
const PIECE_LENGTH = 20_000;

type Slot = 'messages' | 'invalid' | 'value';

let textsMade = 0;

/** The long texts that a page shows, of which the webview gets a piece at a time. */
export class LongTexts {
  private readonly shown = new Map<Slot, { readonly id: number; readonly text: string }>();

  /** The first piece: the text's start, or what is around `mark`. It replaces the slot's earlier text. */
  show(slot: Slot, text: string, mark?: Span): Excerpt {
    const id = textsMade++;
    this.shown.set(slot, { id, text });
    const from = mark ? mark.start - PIECE_LENGTH / 2 : 0;
    return { ...pieceOf(id, text, from, from + PIECE_LENGTH), mark };
  }

  read(id: number, offset: number, side: 'before' | 'after'): Excerpt | undefined {
    const text = [...this.shown.values()].find((shown) => shown.id === id)?.text;
    if (text === undefined) return undefined;
    const length = 5 * PIECE_LENGTH;
    return side === 'before' ? pieceOf(id, text, offset - length, offset) : pieceOf(id, text, offset, offset + length);
  }
}

function pieceOf(id: number, text: string, from: number, to: number): Excerpt {
  const start = boundaryNear(text, from);
  return { id, start, text: text.slice(start, boundaryNear(text, to)), wholeLength: text.length };
}

/** An offset within the text that does not split a surrogate pair. */
export function boundaryNear(text: string, offset: number): number {
  return offset <= 0 ? 0 : Math.min(characterSpan(text, offset - 1).end, text.length);
}

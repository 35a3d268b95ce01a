// Formats or minifies a JSON literal in place. Only blanks between tokens change.
import type { Analysis } from '../analysis/analyse';
import { characterLimit } from '../analysis/string-types';
import { indentedPieces } from '../json/indent';
import { matchAt, touches, type Edit } from '../json/span';
import { JSON_STRING } from '../json/strings';
import { findDamage, startsLikeJson } from '../json/validate';
import { lineEndOf, lineStartOf } from '../sql/lines';
import { contentSpan, escapeForLiteral } from '../sql/literal';
import type { StringLiteral } from '../sql/syntax';
import { walk } from '../sql/walk';

export interface LayoutAction {
  readonly title: string;
  readonly edits: readonly Edit[];
}

/** An editor asks at each move of the cursor. */
const MAX_LITERAL_LENGTH = 200_000;
const STRING_OR_BLANKS = new RegExp(String.raw`(${JSON_STRING})|\s+`, 'g');

export function layoutActionsAt(analysis: Analysis, offset: number): LayoutAction[] {
  const { text } = analysis.script;
  const literal = literalAt(analysis, offset);
  if (!literal?.isClosed || literal.value.length > MAX_LITERAL_LENGTH) return [];
  if (!startsLikeJson(literal.value) || findDamage(literal.value)) return [];

  const minified = literal.value.replace(STRING_OR_BLANKS, '$1');
  const layouts = {
    'Format JSON literal': [...indentedPieces(minified)].join('').replaceAll('\n', lineBreakAt(text, literal.start)),
    'Minify JSON literal': minified,
  };
  const room = Math.max(roomFor(analysis, literal), literal.value.length);
  return Object.entries(layouts)
    .filter(([, json]) => json !== literal.value && json.length <= room)
    .map(([title, json]) => ({
      title,
      edits: [{ ...contentSpan(literal), text: escapeForLiteral(text, literal, json) }],
    }));
}

/** The script's line end, and the indent of the line at `offset`. */
function lineBreakAt(text: string, offset: number): string {
  return lineEndOf(text) + matchAt(/[ \t]*/y, text, lineStartOf(text, offset));
}

/** A variable cuts a value that has grown too long, and says nothing. */
function roomFor({ conversions }: Analysis, literal: StringLiteral): number {
  return conversions
    .filter(({ value }) => value.candidates.some((candidate) => candidate.literal === literal))
    .reduce((room, { type }) => Math.min(room, (type && characterLimit(type)) ?? Infinity), Infinity);
}

function literalAt({ script }: Analysis, offset: number): StringLiteral | undefined {
  let found: StringLiteral | undefined;
  for (const statement of script.batches.find((batch) => touches(batch, offset))?.statements ?? []) {
    walk(statement, (node) => {
      if (node.kind === 'string' && touches(node, offset)) found = node;
      return touches(node, offset);
    });
  }
  return script.dialect === 'other' ? undefined : found;
}

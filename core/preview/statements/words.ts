// A few short statements are absent from the syntax tree, and are read here from their text.
import { textAt } from '../../json/span';
import { RESERVED_WORDS } from '../../sql/keywords';
import { tokenize } from '../../sql/lexer';
import { unquoted } from '../../sql/names';
import type { Statement } from '../../sql/statements';
import type { Environment } from '../binding/environment';
import { Refusal } from '../failure';

/** Matches `form` against the statement's keywords, in which `?` stands for a name. Gives those names. */
export function namesIn(statement: Statement & { construct: string }, form: RegExp, { text }: Environment): string[] {
  const source = textAt(text, statement);
  const tokens = tokenize(source).tokens.filter(({ kind, key }) => kind !== 'batchEnd' && key !== ';');
  const names = tokens.filter(
    ({ kind, key }) => kind === 'quotedName' || (kind === 'word' && !RESERVED_WORDS.has(key) && key !== 'WORK'),
  );
  if (!form.test(tokens.map((token) => (names.includes(token) ? '?' : token.key || '…')).join(' ')))
    throw new Refusal(`this form of ${statement.construct}`);
  return names.map((token) => unquoted(textAt(source, token)));
}

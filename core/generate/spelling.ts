// How names, strings and paths are written in generated SQL, so that users' text stays text.
import { formatKey } from '../json/path';
import { isAscii, printable } from '../json/strings';
import { RESERVED_WORDS, wordSet } from '../sql/keywords';
import { nameKey } from '../sql/names';
import type { ObjectName } from '../sql/syntax';

export const LONGEST_NAME = 128;

/** Reserved, or special to some tool, though our parser can read them as names. */
const RISKY_WORDS = wordSet(`
  DISK DUMP GO IDENTITYCOL LOAD PERIOD PRECISION ROWGUIDCOL SECURITYAUDIT SEMANTICKEYPHRASETABLE
  SEMANTICSIMILARITYDETAILSTABLE SEMANTICSIMILARITYTABLE THROW WINDOW WITHIN`);

/** In brackets only where it must be. */
export function sqlName(name: string): string {
  const word = name.toUpperCase();
  const isPlain = /^(?:#{1,2})?[A-Za-z_]\w*$/.test(name) && !RESERVED_WORDS.has(word) && !RISKY_WORDS.has(word);
  return isPlain ? name : bracketed(name);
}

export function bracketed(name: string): string {
  return `[${name.replaceAll(']', ']]')}]`;
}

export function qualifiedName(schema: string | undefined, name: string): string {
  return schema ? `${sqlName(schema)}.${sqlName(name)}` : sqlName(name);
}

/** `IX_Orders_Status`. */
export function constraintName(prefix: string, { parts }: ObjectName, purpose: string): string {
  const words = [prefix, parts.at(-1)?.text, purpose].join('_');
  return sqlName(withSuffix(underscored(words), ''));
}

/** With one underscore for each run of all but letters and digits. Two steps spare the matcher's stack. */
export function underscored(text: string): string {
  return text.replace(/[^\p{L}\p{N}]/gu, '_').replace(/_+/g, '_');
}

export function unicodeLiteral(value: string): string {
  // T-SQL drops a backslash and the line break after it, so such a pair gets a second one to drop.
  return `N'${value.replaceAll("'", "''").replace(/\\(\r?\n)/g, '\\\\$1$1')}'`;
}

/** With `N` only where a code page could lose a character. */
export function literal(value: string): string {
  return unicodeLiteral(value).slice(isAscii(value) ? 1 : 0);
}

/** From keys as a document spells them. */
export function pathThroughKeys(spellings: readonly string[]): string {
  return ['$', ...spellings.map(formatKey)].join('.');
}

export function comment(text: string): string {
  return `-- ${printable(text)}`;
}

/** Hands out names that SQL Server can tell apart: it ignores letter case and trailing spaces. */
export class UniqueNames {
  private readonly taken: Set<string>;
  /** By wanted name, so that a long run of one name does not count from 2 each time. */
  private readonly lastCounts = new Map<string, number>();

  constructor(taken: Iterable<string> = []) {
    this.taken = new Set(Array.from(taken, identityOf));
  }

  take(wanted: string): string {
    let name = withSuffix(wanted, '');
    let count = this.lastCounts.get(wanted) ?? 1;
    while (this.taken.has(identityOf(name))) name = withSuffix(wanted, `_${++count}`);
    this.lastCounts.set(wanted, count);
    this.taken.add(identityOf(name));
    return name;
  }
}

/** Cuts `name`, never the suffix, to the length that SQL Server allows. */
export function withSuffix(name: string, suffix: string): string {
  return name.slice(0, LONGEST_NAME - suffix.length).replace(/\p{Cs}$/u, '') + suffix;
}

function identityOf(name: string): string {
  return nameKey(name.normalize('NFKC')).trimEnd();
}

// `-- tsql-json-ignore RULE`
import { textAt } from '../json/span';
import { LineIndex } from '../sql/lines';
import type { Script } from '../sql/statements';
import type { Report } from './rule';

const IGNORE_COMMENT = /^--\s*tsql-json-ignore\s+(.*)/i;

/** A comment covers the next line. Several that stand one above the other cover the line below them all. */
export function withoutIgnored<T extends Report & { readonly rule: string }>(findings: T[], script: Script): T[] {
  const { text, lineComments } = script;
  const comments = findings.length > 0 ? lineComments.filter((each) => IGNORE_COMMENT.test(textAt(text, each))) : [];
  if (comments.length === 0) return findings;
  const lines = new LineIndex(text);
  const rulesByLine = new Map<number, Set<string>>();
  for (const comment of comments) {
    const names = IGNORE_COMMENT.exec(textAt(text, comment))?.[1] ?? '';
    const { line, column } = lines.positionAt(comment.start);
    const standsAlone = text.slice(comment.start - column + 1, comment.start).trim() === '';
    const rules = (standsAlone ? rulesByLine.get(line) : undefined) ?? new Set<string>();
    for (const name of names.toLowerCase().split(/[\s,]+/)) rules.add(name);
    rulesByLine.set(line + 1, rules);
  }
  const isIgnored = (rule: string, offset: number): boolean =>
    rulesByLine.get(lines.positionAt(offset).line)?.has(rule) ?? false;
  return findings.filter(({ rule, start, anchor = start }) => !isIgnored(rule, start) && !isIgnored(rule, anchor));
}

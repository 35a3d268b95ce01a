import { pathUseOf, type Site } from '../analysis/site';
import { literal as sqlLiteral } from '../generate/spelling';
import { refusePath } from '../json/outcome';
import { findPathFault, type PathFault } from '../json/path-faults';
import { repairPath } from '../json/repair';
import { applyEdits, contains, type Edit } from '../json/span';
import { printable, shorten } from '../json/strings';
import { hasPlaceholder } from '../sql/lexer';
import { unicodePrefixFor } from '../sql/literal';
import type { Name, StringLiteral } from '../sql/syntax';
import { editsIn, placeIn } from './places';
import type { Fix, Report, Rule } from './rule';

/** An index, a variable, or SQL that slipped into the string. In quotes it would give a silent NULL. */
const MAY_BE_NO_KEY = /^"(?:\d+"|[@$])| AS /i;

export const pathSyntax: Rule = {
  name: 'path-syntax',
  summary: 'A JSON path that SQL Server rejects, whatever the document.',
  *check({ script: { text }, sites }) {
    for (const site of sites) {
      if (!site.path || hasPlaceholder(site.path.parsed.text)) continue;
      const { parsed, literal, quotedName } = site.path;
      if (quotedName) yield inDoubleQuotes(quotedName);
      const fault = pathFaultAt(site);
      if (!fault || !literal) continue;
      yield {
        ...placeIn(text, literal, fault),
        severity: 'error',
        message: `Invalid path: ${fault.cause}. SQL Server raises error ${fault.number}.`,
        fixes: mend(text, literal, site, repairPath(parsed, pathUseOf(site))),
      };
    }
  },
};

/** A few faults have another number if the document is of the `json` type. */
export function pathFaultAt(site: Site): PathFault | undefined {
  const path = site.path?.parsed;
  const fault = path && findPathFault(path, pathUseOf(site));
  const refusal = fault && refusePath(path, pathUseOf(site), site.document.type?.name === 'json');
  return fault && refusal?.status === 'error' ? { ...fault, number: refusal.number } : fault;
}

function mend(text: string, literal: StringLiteral, site: Site, edits: Edit[] | undefined): Fix[] {
  if (!edits) return [];
  const prefix = edits.flatMap((edit) => unicodePrefixFor(text, literal, edit.text) ?? []).slice(0, 1);
  // A path in a variable may outgrow it.
  const isSafe = contains(site, literal) && !edits.some((edit) => MAY_BE_NO_KEY.test(edit.text));
  const title = `Change to ${printable(shorten(applyEdits(literal.value, edits), 60))}`;
  return [{ title, edits: [...prefix, ...editsIn(text, literal, edits)], isSafe }];
}

function inDoubleQuotes({ start, end, text }: Name): Report {
  return {
    start,
    end,
    severity: 'error',
    message: 'A path needs single quotes: in double quotes, SQL Server takes it for the name of a column.',
    fixes: [{ title: 'Use single quotes', edits: [{ start, end, text: sqlLiteral(text) }], isSafe: true }],
  };
}

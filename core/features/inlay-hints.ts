import { resolverFor, type Analysis } from '../analysis/analyse';
import { outcomeOf, type Returned } from '../analysis/outcomes';
import type { Resolver } from '../analysis/resolver';
import type { Site } from '../analysis/site';
import { characterLimit } from '../analysis/string-types';
import { certainCandidate, type Value } from '../analysis/values';
import { textAt, touches, type Span } from '../json/span';
import { isAscii, onOneLine, printable, shorten } from '../json/strings';

export interface InlayHint {
  readonly offset: number;
  readonly label: string;
}

const MAX_LABEL_LENGTH = 40;

/** After each call or column in `range` that can give only one value. */
export function inlayHintsIn(analysis: Analysis, range: Span): InlayHint[] {
  const resolver = resolverFor(analysis);
  return analysis.sites.flatMap((site) => {
    const label = site.isSound && touches(range, site.end) ? labelOf(site, resolver) : undefined;
    return label === undefined ? [] : { offset: site.end, label: `→ ${printable(shorten(label, MAX_LABEL_LENGTH))}` };
  });
}

function labelOf(site: Site, resolver: Resolver): string | undefined {
  const returned = givesPlainValue(site) ? onlyResult(site, resolver) : undefined;
  const text = returned && textOf(returned);
  if (text === null) return 'NULL';
  if (text === undefined || mayMeetCodePage(site, text)) return undefined;
  if (site.kind === 'WITH column' && characterLimit(site.column.type) === undefined) {
    // Any other conversion may change the value, in ways that are not worked out here.
    return /^(?:big)?int$/.test(site.column.type.name) && /^-?[1-9]\d{0,8}$/.test(text) ? text : undefined;
  }
  const isString = site.kind === 'JSON_VALUE' || (site.kind === 'WITH column' && !site.column.isAsJson);
  return isString ? `'${text.replaceAll("'", "''")}'` : onOneLine(text);
}

function givesPlainValue(site: Site): boolean {
  if (site.kind === 'JSON_VALUE') return !site.call.returning;
  if (site.kind === 'JSON_QUERY') return site.path?.literal !== undefined;
  return site.kind === 'JSON_PATH_EXISTS' || site.kind === 'WITH column';
}

function onlyResult(site: Site, resolver: Resolver): Returned | undefined {
  const [only, second] = (isSure(site.document) ? resolver.documentOf(site.document).values : undefined) ?? [];
  if (!only || second) return undefined;
  const outcome = outcomeOf(site, { text: textAt(only.text, only.node), isJsonType: only.isJsonType });
  return outcome?.status === 'value' ? outcome.value : undefined;
}

/** It is one literal, or is worked out from one. */
function isSure(value: Value): boolean {
  const [source, second] = value.sources;
  if (value.candidates.length > 0 || second) return certainCandidate(value) !== undefined;
  return (source?.kind === 'part' || source?.kind === 'modified') && isSure(source.of);
}

/** Undefined unless it is one value. */
function textOf(returned: Returned): string | null | undefined {
  if ('text' in returned) return returned.text;
  const [cell, second] = returned.form === 'cells' ? returned.cells : [];
  return cell?.status === 'value' && !second ? cell.value : undefined;
}

function mayMeetCodePage({ kind, document }: Site, text: string): boolean {
  const [candidate] = document.candidates;
  const staysUnicode = candidate?.literal.isUnicode && !candidate.narrowedBy && kind !== 'WITH column';
  return !staysUnicode && !isAscii(text);
}

// Which actions the place of the cursor offers. Editors ask at each move, and show a light bulb for any answer.
import { resolverFor, type Analysis } from '../../analysis/analyse';
import type { Site } from '../../analysis/site';
import { contains, meets, type Span } from '../../json/span';
import { Knowledge } from '../../shape/knowledge';
import { changeElements } from './change-elements';
import { fillWith } from './fill-with';
import { indexPath } from './index-path';
import { addJsonCheck, addJsonCheckAt } from './json-check';
import type { Refactoring } from './refactoring';
import { renameKey } from './rename-key';

/** Fitting types to a longer document would hold up the editor. */
const MAX_DOCUMENT_LENGTH = 200_000;

export function refactoringsAt(analysis: Analysis, span: Span): Refactoring[] {
  const site = innermostSite(analysis, span);
  const offers = site ? offersAt(analysis, site, span) : [addJsonCheckAt(analysis, span)];
  return offers.filter((refactoring) => refactoring !== undefined);
}

function innermostSite({ sites }: Analysis, span: Span): Site | undefined {
  return sites
    .filter((site) => contains(site, span) && site.documentExpression && !['WITH column', 'write'].includes(site.kind))
    .reduce<Site | undefined>((inner, site) => (inner && contains(site, inner) ? inner : site), undefined);
}

function offersAt(analysis: Analysis, site: Site, span: Span): (Refactoring | undefined)[] {
  const isAt = (part: Span | undefined): boolean => !!part && meets(part, span);
  const isAtPath = isAt(site.pathExpression ?? site.documentExpression);
  const document = isAtPath || site.kind === 'OPENJSON' ? documentOf(analysis, site) : Knowledge.UNKNOWN;
  return [
    fillWith(analysis, site, document),
    indexPath(analysis, site),
    ...(isAt(site.documentExpression) ? [addJsonCheck(analysis, site)] : []),
    ...(isAtPath ? [renameKey(analysis, site, span), ...changeElements(analysis, site, document)] : []),
  ];
}

function documentOf(analysis: Analysis, site: Site): Knowledge {
  const isLong = (lengths: readonly number[]): boolean =>
    lengths.reduce((sum, length) => sum + length, 0) > MAX_DOCUMENT_LENGTH;
  // The resolver would read a literal through, so its length is tested first.
  if (isLong(site.document.candidates.map(({ text }) => text.length))) return Knowledge.UNKNOWN;
  const document = resolverFor(analysis).documentOf(site.document);
  return isLong((document.values ?? []).map(({ node }) => node.end - node.start)) ? Knowledge.UNKNOWN : document;
}

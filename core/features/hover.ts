import { resolverFor, type Analysis } from '../analysis/analyse';
import { exactDocuments, outcomeOf } from '../analysis/outcomes';
import { producedShape } from '../analysis/produced-shapes';
import type { Resolver } from '../analysis/resolver';
import type { Site } from '../analysis/site';
import { certainCandidate, type Producer } from '../analysis/values';
import { isIdentityPath } from '../json/path-faults';
import { touches, type Span } from '../json/span';
import { counted } from '../json/strings';
import { pathFaultAt } from '../rules/path-syntax';
import { hasPlaceholder } from '../sql/lexer';
import { LineIndex } from '../sql/lines';
import { contentSpan } from '../sql/literal';
import { hasOption } from '../sql/syntax';
import { describeEvidence } from './evidence-hover';
import { codeBlock, escapeMarkdown, inlineCode } from './markdown';
import { caveats, describeOutcome, type ShownDocument } from './outcome-wording';
import { pathAtCursor } from './path-at-cursor';
import { describeRoute, describeUse } from './path-meaning';
import { sketchShape } from './shape-sketch';

export interface Hover extends Span {
  readonly markdown: string;
}

const MAX_DOCUMENTS = 3;

/** Answers on a path, on the name of a JSON function or a `WITH` column, and on `FOR JSON`. */
export function hoverAt(analysis: Analysis, offset: number): Hover | undefined {
  const closed = pathAtCursor(analysis, offset);
  if (!closed || closed.analysis === analysis) return hoverInClosedText(analysis, offset);
  const hover = hoverInClosedText(closed.analysis, offset);
  return hover && { ...hover, end: Math.min(hover.end, contentSpan(closed.literal).end) };
}

function hoverInClosedText(analysis: Analysis, offset: number): Hover | undefined {
  const hover = ({ start, end }: Span, paragraphs: string[]): Hover => ({
    start,
    end,
    markdown: paragraphs.join('\n\n'),
  });
  for (const site of analysis.sites) {
    const span = [site.path?.literal, site.path?.reference, site.head].find((each) => each && touches(each, offset));
    if (!span || site.kind === 'write') continue;
    const paragraphs = describeSite(site, analysis);
    if (paragraphs.length > 0) return hover(span, paragraphs);
  }
  for (const { producer } of analysis.producers) {
    const span = producer.kind === 'FOR JSON' ? producer.clause : producer.call.name;
    if (touches(span, offset)) return hover(span, describeProducer(producer, resolverFor(analysis)));
  }
  return undefined;
}

function describeSite(site: Site, analysis: Analysis): string[] {
  const title = site.kind === 'WITH column' ? `Column ${inlineCode(site.column.name.text)}` : `**${site.kind}**`;
  const path = site.path?.parsed;
  if (site.path?.quotedName || (path && hasPlaceholder(path.text))) return [];
  if (path && isIdentityPath(path) && site.kind === 'WITH column') {
    return [`${title} is the element’s position, from 0. This is documented only for Synapse serverless pools.`];
  }
  // A string without its closing quote runs on into the code after it.
  if (!site.isSound && /[\r\n]/.test(path?.text.trim() ?? '')) return [];
  const fault = pathFaultAt(site);
  if (fault) return [`${title} raises error ${fault.number}: ${escapeMarkdown(fault.cause)}.`];

  const resolver = resolverFor(analysis);
  const outcomes = describeOutcomes(site, title, resolver, analysis.script.text);
  if (!path || (outcomes.length > 0 && site.document.sources.every(({ kind }) => kind !== 'holder'))) return outcomes;
  const evidence = describeEvidence(site, analysis, resolver);
  if (outcomes.length > 0) return evidence.isFromLiterals ? outcomes : [...outcomes, ...evidence.known];
  const route = evidence.isFound ? [] : [describeRoute(site, path)];
  return [title, ...evidence.known, ...route, describeUse(site, path), ...evidence.advice];
}

function describeOutcomes(site: Site, title: string, resolver: Resolver, text: string): string[] {
  const { candidates, sources, isOpen } = site.document;
  const describe = (document: ShownDocument, condition: string): string[] => {
    const outcome = outcomeOf(site, document);
    if (!outcome) return [];
    const [first = '', ...rest] = describeOutcome(outcome);
    return [`${condition}${title} ${first}`, ...rest, ...caveats(site, document, text)];
  };
  if (candidates.length === 0) return describeEach(sources.length > 0 ? exactDocuments(resolver, site) : [], describe);

  const certain = certainCandidate(site.document);
  if (certain) return describe(certain, '');
  const lines = new LineIndex(text);
  const paragraphs = candidates
    .slice(0, MAX_DOCUMENTS)
    .flatMap((each) =>
      describe(each, `If the document is the literal on line ${lines.positionAt(each.literal.start).line}: `),
    );
  const hasOthers = paragraphs.length > 0 && (isOpen || candidates.length > MAX_DOCUMENTS);
  return hasOthers ? [...paragraphs, 'The document may also be something else here.'] : paragraphs;
}

/** Documents that were worked out from literals, such as the rows of an `OPENJSON`. */
function describeEach(
  documents: readonly ShownDocument[],
  describe: (document: ShownDocument, condition: string) => string[],
): string[] {
  const { length } = documents;
  const paragraphs = documents
    .slice(0, MAX_DOCUMENTS)
    .flatMap((document, index) => describe(document, length > 1 ? `Document ${index + 1} of ${length}: ` : ''));
  const hasMore = paragraphs.length > 0 && length > MAX_DOCUMENTS;
  return hasMore ? [...paragraphs, `… and ${counted(length - MAX_DOCUMENTS, 'more document')}.`] : paragraphs;
}

function describeProducer(producer: Producer, resolver: Resolver): string[] {
  const shape = producedShape(producer, (value) => resolver.documentOf(value));
  const paragraphs = [`**${producer.kind}** makes`, codeBlock(sketchShape(shape), 'json')];
  if (producer.kind !== 'FOR JSON') return paragraphs;
  const notes = [
    hasOption(producer.clause, 'INCLUDE_NULL_VALUES') ? '' : 'A NULL leaves its key out.',
    hasOption(producer.clause, 'WITHOUT_ARRAY_WRAPPER')
      ? 'Several rows give objects joined by commas, which is not JSON.'
      : '',
    'With no rows there is no result, or NULL in a subquery.',
  ];
  return [...paragraphs, notes.filter(Boolean).join(' ')];
}

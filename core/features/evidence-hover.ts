// What a hover says of a path when the document's text is not in sight.
import type { Analysis } from '../analysis/analyse';
import { extend, keyUsesAt, routesOf } from '../analysis/key-uses';
import type { Resolver } from '../analysis/resolver';
import type { Site } from '../analysis/site';
import { describeTracedMiss, trace, type Trace, type TracedMiss } from '../analysis/trace';
import { pathPrefix, type JsonPath } from '../json/path';
import { contains } from '../json/span';
import { counted, grouped, keyIdentity, shorten } from '../json/strings';
import { nameEvidence, nameKinds } from '../shape/evidence-wording';
import { nearMisses } from '../shape/near-miss';
import type { Shape } from '../shape/shape';
import { isTemporary } from '../sql/names';
import { onceEach } from './keys-in-use';
import { codeBlock, escapeMarkdown, inlineCode } from './markdown';

/** Markdown paragraphs: what is known, and how to make more known. */
export interface EvidenceHover {
  readonly known: string[];
  readonly advice: string[];
  /** `known` says what the path finds. */
  readonly isFound?: boolean;
  /** It says no more than the literals that reach the call. */
  readonly isFromLiterals?: boolean;
}

const MAX_CHOICES = 12;
const MAX_DESCRIPTION_LENGTH = 1000;

export function describeEvidence(site: Site, analysis: Analysis, resolver: Resolver): EvidenceHover {
  const traced = trace(resolver, site);
  const path = site.path?.parsed;
  if (!traced || !path) return { known: [], advice: [] };
  const isFromLiterals = traced.root.bases.every(({ kind }) => kind === 'literal');
  if (traced.miss) return { known: [describeMiss(path, traced.miss)], advice: [], isFromLiterals };
  const found = describeFound(traced, path);
  const advice = traced.root.evidence ? [] : adviseSample(site);
  const isFound = found.length > 0;
  return { known: isFound ? found : describeUses(site, analysis), advice, isFound, isFromLiterals };
}

function describeMiss(path: JsonPath, miss: TracedMiss): string {
  const { step, parent } = miss;
  const spellings = Array.from(parent.shape?.members.values() ?? [], ({ spelling }) => spelling);
  const [near] = step.kind === 'key' ? nearMisses(step.spelling, spellings) : [];
  const hint = near ? ` There is ${inlineCode(shorten(near.spelling, 80))}.` : '';
  return `${escapeMarkdown(describeTracedMiss(path, miss))}.${hint}`;
}

function describeFound(traced: Trace, path: JsonPath): string[] {
  const { shape, bases } = traced.found;
  if (!shape || bases.length === 0) return [];
  const name = inlineCode(shorten(pathPrefix(path, path.steps.length), 80));
  const last = path.steps.at(-1);
  // A schema may speak of all other keys at once, as of those of a map.
  const isOtherKey = last?.kind === 'key' && !traced.parent.shape?.members.has(keyIdentity(last.spelling));
  if (isOtherKey) {
    const evidence = escapeMarkdown(nameEvidence(traced.found));
    return shape.isOpen ? [] : [`Other keys here hold ${nameKinds(shape.kinds)} in ${evidence}.`];
  }
  const kinds = shape.kinds.length > 0 ? `${nameKinds(shape.kinds)} ` : '';
  return [`${name} is ${kinds}in ${escapeMarkdown(describeShare(traced, path))}.`, ...describeValues(shape)];
}

function describeValues(shape: Shape): string[] {
  const paragraphs: string[] = [];
  const { description, isEnum, format } = shape.declared ?? {};
  if (description) paragraphs.push(escapeMarkdown(shorten(description.replace(/\s+/g, ' '), MAX_DESCRIPTION_LENGTH)));
  if (format) paragraphs.push(`Format: ${inlineCode(shorten(format, 60))}.`);
  if (isEnum && shape.scalars.length > 0) {
    const choices = shape.scalars.slice(0, MAX_CHOICES).map((choice) => inlineCode(shorten(choice, 60)));
    paragraphs.push(`One of ${choices.join(', ')}${shape.scalars.length > MAX_CHOICES ? ', …' : '.'}`);
  } else if (shape.example !== undefined) {
    paragraphs.push('For example:', codeBlock(shape.example, 'json'));
  }
  return paragraphs;
}

/** `37 of 100 sampled rows`. */
function describeShare({ root, parent, found }: Trace, { steps }: JsonPath): string {
  const evidence = nameEvidence(found);
  const [basis, second] = found.bases;
  const [count, objects] = [found.shape?.count ?? 0, parent.shape?.objectCount ?? 0];
  if (found.evidence !== 'sampled' || steps.at(-1)?.kind !== 'key' || count === 0 || count > objects) return evidence;
  const share = grouped(count);
  // With no array on the way, each document has the key once at most.
  const isPerDocument =
    basis &&
    'count' in basis &&
    !second &&
    root.shape?.count === basis.count &&
    steps.every(({ kind }) => kind === 'key');
  if (isPerDocument && basis.count > 1) return `${share} of ${evidence.replace(/^the /, '')}`;
  return objects > 1 ? `${share} of ${counted(objects, 'object')} in ${evidence}` : evidence;
}

function describeUses(site: Site, { surroundings: { workspace, file } }: Analysis): string[] {
  const steps = site.path?.parsed.steps ?? [];
  const last = steps.at(-1);
  if (last?.kind !== 'key') return [];
  const uses = keyUsesAt(workspace, extend(routesOf(site), steps.slice(0, -1))).get(keyIdentity(last.spelling)) ?? [];
  const others = onceEach(uses).filter((use) => use.file !== file || !contains(site.path?.literal ?? site, use));
  return others.length > 0 ? [`This key is also used in ${counted(others.length, 'other path')}.`] : [];
}

function adviseSample(site: Site): string[] {
  const holder = routesOf(site).find((route) => route.holder?.name)?.holder;
  if (!holder) return [];
  const isInDatabase = holder.column && !isTemporary(holder.column.tableName);
  return [
    `To get the keys of ${inlineCode(holder.name)} and have its paths checked, name a sample or a JSON Schema:`,
    codeBlock(`-- tsql-json: ${holder.name} = ./sample.json`, 'text'),
    ...(isInDatabase ? ['Or run **T-SQL JSON: Sample JSON columns** to learn them from the database.'] : []),
  ];
}

// From a value to knowledge of the JSON in it. Nothing is worked out before it is asked for.
import { toJsonType } from '../json/json-type';
import { jsonModify } from '../json/modify';
import { textAt, type Span } from '../json/span';
import { findDamage, startsLikeJson } from '../json/validate';
import { changeShape } from '../shape/changes';
import { shapeOfSamples, type Sample } from '../shape/from-text';
import { Knowledge, type Basis } from '../shape/knowledge';
import type { TextFile } from '../shape/schema-files';
import { ANY_SHAPE, NO_SHAPE, mergeShapes, type Place, type Shape } from '../shape/shape';
import { sourceMapOf } from '../sql/literal';
import type { StringLiteral } from '../sql/syntax';
import { newValueJson } from './argument-values';
import { producedShape, writtenShape } from './produced-shapes';
import type { Surroundings } from './surroundings';
import type { Candidate, Holder, Modification, Source, Value } from './values';

/** Beyond this, a changed document is followed by its shape, so that a run of changes does not copy it each time. */
const MAX_CHANGED_LENGTH = 100_000;
/** Columns that fill one another, as in a chain of staging tables. */
const MAX_HOLDERS_IN_HAND = 8;

/** Stands for whatever is written to a column and is not JSON. */
const OTHER_TEXT: Shape = { ...NO_SHAPE, kinds: ['string'], scalars: ['""'] };

// These rest on one script's text alone, so they outlast changes to the others.
const knowledgeByLiteral = new WeakMap<StringLiteral, Knowledge>();
const literalsByWrites = new WeakMap<readonly Value[], { shape?: Shape; count: number }>();

export class Resolver {
  private readonly known = new Map<Source, Knowledge>();
  private readonly inHand = new Set<string>();

  constructor(private readonly surroundings: Surroundings) {}

  /** What a JSON function sees when it is given this value. */
  documentOf(value: Value): Knowledge {
    return this.contentOf(value).asDocument();
  }

  /** Also the scalars that the value may have been read from. */
  contentOf({ candidates, sources }: Value): Knowledge {
    return Knowledge.either(candidates.map(knowledgeOfCandidate).concat(sources.map((each) => this.ofSource(each))));
  }

  private ofSource(source: Source): Knowledge {
    let knowledge = this.known.get(source);
    if (!knowledge) this.known.set(source, (knowledge = this.resolve(source)));
    return knowledge;
  }

  private resolve(source: Source): Knowledge {
    switch (source.kind) {
      case 'unknown':
        return Knowledge.UNKNOWN;
      case 'holder':
        return this.ofHolder(source.holder);
      case 'many':
        return Knowledge.either(source.values.map((value) => this.contentOf(value)));
      case 'part': {
        const found = this.documentOf(source.of).followAll(source.steps);
        return source.only ? found.keep(source.only) : found;
      }
      case 'modified':
        return this.modified(source);
      case 'built': {
        const shape = producedShape(source.producer, (value) => this.documentOf(value));
        return Knowledge.ofShape(shape, 'declared', [{ kind: 'built', name: source.producer.kind }]);
      }
    }
  }

  private modified({ of, script, path, written }: Modification): Knowledge {
    const before = this.documentOf(of);
    if (!path) return Knowledge.ofShape(before.shape, undefined, before.bases);
    const json = newValueJson(written?.expression);
    if (before.values && (json !== undefined || before.values.length === 0)) {
      const changed = before.values.map(({ text, node, isJsonType }) => {
        if (node.end - node.start > MAX_CHANGED_LENGTH) return undefined;
        const outcome = jsonModify({ text: textAt(text, node), isJsonType }, path.parsed, json ?? null);
        return outcome.status === 'value' ? Knowledge.ofText({ text: outcome.value }, isJsonType) : undefined;
      });
      if (changed.every((each) => each !== undefined)) return Knowledge.either(changed);
    }
    const { evidence } = before;
    const { literal, parsed } = path;
    const shape = changeShape(before.shape ?? ANY_SHAPE, {
      steps: parsed.steps,
      isAppend: parsed.isAppend,
      written: json === null && !parsed.isStrict ? undefined : writtenShape(written, (value) => this.documentOf(value)),
      isComplete: before.isProof,
      definitionOf: ({ start, end }) => literal && (() => placeIn(script, literal, { start: start + 1, end })),
    });
    if (evidence !== 'exact') return Knowledge.ofShape(shape, evidence, before.bases);
    return Knowledge.ofShape(shape, 'declared', [{ kind: 'built', name: 'JSON_MODIFY' }]);
  }

  private ofHolder(holder: Holder): Knowledge {
    if (holder.named) return holder.named;
    if (this.inHand.has(holder.key) || this.inHand.size >= MAX_HOLDERS_IN_HAND) return Knowledge.UNKNOWN;
    const { workspace, sampledRows } = this.surroundings;
    this.inHand.add(holder.key);
    const written = workspace.conclude(
      `writes ${holder.onlyFile ?? ''}\0${holder.key}\0${holder.positionalKey ?? ''}`,
      () => this.writtenTo(holder),
    );
    this.inHand.delete(holder.key);
    const rows = holder.column && sampledRows?.(holder.column);
    if (!rows?.shape) return written;
    if (!written.shape) return rows;
    const bases = [...rows.bases, ...written.bases];
    return Knowledge.ofShape(mergeShapes([rows.shape, written.shape]), 'sampled', bases);
  }

  /** A write that is not known takes nothing from the others: they are a sample. */
  private writtenTo({ kind, key, positionalKey, onlyFile }: Holder): Knowledge {
    const { workspace } = this.surroundings;
    const lists = [key, positionalKey].flatMap((each) =>
      each === undefined ? [] : workspace.writesTo(each, onlyFile),
    );
    if (lists.length === 0) return Knowledge.UNKNOWN;
    const literals = lists.map(literalsIn);
    const others = lists.flatMap((list) =>
      list.flatMap((value) => (value.sources.length > 0 ? this.documentOf({ ...value, candidates: [] }) : [])),
    );
    const count =
      literals.reduce((sum, each) => sum + each.count, 0) +
      others.filter(({ evidence, shape }) => evidence && shape).length;
    // Of a document that is not known, a change tells only the key that it adds.
    const shapes = [...literals, ...others].map(({ shape }) =>
      shape?.isOpen && count > 0 ? { ...shape, isOpen: false } : shape,
    );
    const bases: Basis[] = count > 0 ? [{ kind: kind === 'parameter' ? 'arguments' : 'writes', count }] : [];
    return Knowledge.ofShape(mergeShapes(shapes), count > 0 ? 'sampled' : undefined, bases);
  }
}

function literalsIn(writes: readonly Value[]): { shape?: Shape; count: number } {
  let literals = literalsByWrites.get(writes);
  if (!literals) {
    const all = writes.flatMap(({ candidates }) => candidates.filter(({ text }) => text.trim() !== ''));
    const count = all.filter(({ text }) => !findDamage(text)).length;
    const shape = shapeOfSamples(all.filter(({ text }) => startsLikeJson(text)).map(sampleOf));
    literals = { shape: count < all.length ? mergeShapes([shape, OTHER_TEXT]) : shape, count };
    literalsByWrites.set(writes, literals);
  }
  return literals;
}

function knowledgeOfCandidate(candidate: Candidate): Knowledge {
  const { literal, text, isJsonType, guard } = candidate;
  // Code that compares a variable with `'{}'` steers around that value.
  if (guard === 'comparison' && /^\s*[{[]\s*[}\]]\s*$/.test(text)) return Knowledge.UNKNOWN;
  // The json type respells a number with an exponent.
  const stored = isJsonType && /\d[eE]/.test(text) ? toJsonType(text) : undefined;
  if (stored) return stored.status === 'value' ? Knowledge.ofText({ text: stored.value }, true) : Knowledge.UNKNOWN;
  if (isJsonType || text !== literal.value) return Knowledge.ofText(sampleOf(candidate), isJsonType);
  const knowledge = knowledgeByLiteral.get(literal) ?? Knowledge.ofText(sampleOf(candidate), false);
  knowledgeByLiteral.set(literal, knowledge);
  return knowledge;
}

function sampleOf({ text, script, literal }: Candidate): Sample {
  return { text, placeOf: (span) => placeIn(script, literal, span) };
}

function placeIn({ file, text }: TextFile, literal: StringLiteral, span: Span): Place {
  return { file, ...sourceMapOf(text, literal).toSource(span) };
}

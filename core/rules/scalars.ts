// The values that a path finds, as SQL receives them.
import type { Value } from '../analysis/values';
import { isContainer, sqlTextOf } from '../json/nodes';
import { unescapeJson } from '../json/strings';
import type { Knowledge } from '../shape/knowledge';

/** What may be wrong with a scalar. Tests of the same name must agree, as their results are remembered. */
export interface ScalarTest {
  readonly name: string;
  readonly isFaulty: (text: string) => boolean;
}

// Many sites may read one large array.
const textsByKnowledge = new WeakMap<Knowledge, readonly string[]>();
const faultsByKnowledge = new WeakMap<Knowledge, Map<string, readonly string[]>>();

/** The distinct ones. All of them if the evidence is exact; else those that were kept, the longest among them. */
export function scalarTexts(knowledge: Knowledge): readonly string[] {
  const texts = textsByKnowledge.get(knowledge) ?? [...new Set(readScalars(knowledge))];
  textsByKnowledge.set(knowledge, texts);
  return texts;
}

export function faultyScalars(knowledge: Knowledge, { name, isFaulty }: ScalarTest): readonly string[] {
  if (!knowledge.evidence) return [];
  const byTest = faultsByKnowledge.get(knowledge) ?? new Map<string, readonly string[]>();
  const faulty = byTest.get(name) ?? scalarTexts(knowledge).filter(isFaulty);
  faultsByKnowledge.set(knowledge, byTest.set(name, faulty));
  return faulty;
}

/** Those that reach the reader of `value`. A `WHERE` may pick among the rows of `OPENJSON`, so there all must be faulty. */
export function reachingFaults(value: Value, found: Knowledge, test: ScalarTest): readonly string[] {
  const faulty = faultyScalars(found, test);
  return isFromRows(value) && faulty.length < scalarTexts(found).length ? [] : faulty;
}

export function longestOf(texts: readonly string[]): string {
  return texts.reduce((longest, text) => (text.length > longest.length ? text : longest), '');
}

function isFromRows({ sources: [source] }: Value): boolean {
  if (source?.kind !== 'part') return false;
  return source.steps.some(({ kind }) => kind === 'child' || kind === 'row') || isFromRows(source.of);
}

function readScalars(knowledge: Knowledge): string[] {
  if (knowledge.values) {
    return knowledge.values.flatMap(({ text, node }) => (isContainer(node.kind) ? [] : (sqlTextOf(text, node) ?? [])));
  }
  const scalars = knowledge.evidence ? (knowledge.shape?.scalars ?? []) : [];
  return scalars.map((scalar) => (scalar.startsWith('"') ? unescapeJson(scalar.slice(1, -1)) : scalar));
}

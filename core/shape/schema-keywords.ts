// What the keywords of one JSON Schema say of a value itself, leaving aside what is inside it.
import type { Node } from 'jsonc-parser';
import { kindAt, type JsonKind } from '../json/nodes';
import { shorten } from '../json/strings';
import { propertyOf, type SchemaNode } from './schema-files';
import { EXAMPLE_LENGTH, type Declaration, type OwnFacts } from './shape';

export const KINDS: readonly JsonKind[] = ['object', 'array', 'string', 'number', 'boolean', 'null'];

export function ownFacts({ node, text }: SchemaNode): OwnFacts {
  const textOf = ({ offset, length }: Node): string => text.slice(offset, offset + length);
  const choices = choicesOf(node).map(textOf);
  const kinds = kindsOf(node, choices);
  const example =
    propertyOf(node, 'examples')?.children?.[0] ?? propertyOf(node, 'example') ?? propertyOf(node, 'default');
  const count = numberOf(node, 'x-count') ?? 0;
  return {
    kinds,
    isOpen: kinds.length === 0,
    hasOtherKeys: (kinds.length === 0 || kinds.includes('object')) && !isSealed(node),
    count,
    objectCount: kinds.includes('object') ? count : 0,
    example: example ? shorten(textOf(example).replace(/\s+/g, ' '), EXAMPLE_LENGTH) : choices[0],
    scalars: choices.filter((choice) => /^["\dtf-]/.test(choice)),
    declared: declarationOf(node, choices),
  };
}

function declarationOf(node: Node, choices: readonly string[]): Declaration {
  const types = typesOf(node);
  return {
    description: stringOf(node, 'description') ?? stringOf(node, 'title'),
    format: stringOf(node, 'format'),
    maxLength: numberOf(node, 'maxLength'),
    isInteger: types.includes('integer') && !types.includes('number'),
    isEnum: choices.length > 0,
  };
}

function kindsOf(node: Node, choices: readonly string[]): JsonKind[] {
  const types = typesOf(node).map((type) => (type === 'integer' ? 'number' : type));
  const named = KINDS.filter((kind) => types.includes(kind));
  if (named.length > 0) return named;
  if (choices.length > 0) return [...new Set(choices.map((choice) => kindAt(choice, 0)))];
  const hasAny = (...keywords: string[]): boolean => keywords.some((keyword) => propertyOf(node, keyword));
  if (hasAny('properties', 'additionalProperties', 'unevaluatedProperties')) return ['object'];
  return hasAny('items', 'prefixItems') ? ['array'] : [];
}

function isSealed(node: Node): boolean {
  const forbids = (keyword: string): boolean => propertyOf(node, keyword)?.value === false;
  return (
    (forbids('additionalProperties') || forbids('unevaluatedProperties')) && !propertyOf(node, 'patternProperties')
  );
}

function choicesOf(node: Node): readonly Node[] {
  const only = propertyOf(node, 'const');
  return propertyOf(node, 'enum')?.children ?? (only ? [only] : []);
}

function typesOf(node: Node): unknown[] {
  const type = propertyOf(node, 'type');
  return (type?.children ?? [type]).map((each): unknown => each?.value);
}

function stringOf(node: Node, keyword: string): string | undefined {
  const value: unknown = propertyOf(node, keyword)?.value;
  return typeof value === 'string' ? value : undefined;
}

function numberOf(node: Node, keyword: string): number | undefined {
  const value: unknown = propertyOf(node, keyword)?.value;
  return typeof value === 'number' ? value : undefined;
}

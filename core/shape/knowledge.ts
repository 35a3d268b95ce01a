// What is known of a document, or of one place in it, and how we know.
import { addToList } from '../json/lists';
import { childrenOf, isContainer, rootNode, spellingOf, sqlTextOf, type JsonNode } from '../json/nodes';
import type { PathStep } from '../json/path';
import { textAt } from '../json/span';
import { keyIdentity } from '../json/strings';
import { findDamage, startsLikeJson } from '../json/validate';
import { shapeOfSamples, type Sample } from './from-text';
import { firmKinds, mergeShapes, type Shape } from './shape';

/** Strongest first. Keys that other paths use prove nothing, and are kept apart: see `core/analysis/key-uses.ts`. */
const EVIDENCE = ['exact', 'declared', 'sampled'] as const;

export type Evidence = (typeof EVIDENCE)[number];

/** One thing that knowledge rests on. */
export type Basis =
  | { readonly kind: 'literal' }
  // `name` is `FOR JSON` or a function, or else a file.
  | { readonly kind: 'built' | 'schema' | 'sample'; readonly name: string }
  | { readonly kind: 'writes' | 'arguments' | 'rows'; readonly count: number };

/** A step of a path; the values of `OPENJSON`'s rows; or those at which the paths of its `WITH` columns start. */
export type Step = PathStep | { readonly kind: 'child' | 'row' };

/** A value inside valid JSON text. */
export interface ExactValue extends Sample {
  readonly node: JsonNode;
  readonly isJsonType: boolean;
}

export class Knowledge {
  static readonly UNKNOWN: Knowledge = new Knowledge(undefined, []);
  /** NULL, or no row. */
  static readonly NOTHING: Knowledge = new Knowledge('exact', [], []);

  private followed?: Map<string, Knowledge>;
  private childrenByStep?: Map<string, ExactValue[]>;
  private knownShape?: Shape;

  /**
   * @param evidence Absent if the value may be something unknown. The shape then serves completion only.
   * @param values Every value that it may be. There if, and only if, the evidence is exact.
   */
  private constructor(
    readonly evidence: Evidence | undefined,
    readonly bases: readonly Basis[],
    readonly values?: readonly ExactValue[],
    private readonly findShape: () => Shape | undefined = () => shapeOfSamples(values?.map(asSample) ?? []),
  ) {}

  /** Text that does not even start like JSON stands for "no document". */
  static ofText(sample: Sample, isJsonType: boolean): Knowledge {
    const bases = [{ kind: 'literal' } as const];
    if (!startsLikeJson(sample.text)) return Knowledge.NOTHING;
    if (findDamage(sample.text)) return new Knowledge(undefined, bases, undefined, () => shapeOfSamples([sample]));
    return new Knowledge('exact', bases, [
      { text: sample.text, placeOf: sample.placeOf, node: rootNode(sample.text), isJsonType },
    ]);
  }

  static ofShape(
    shape: Shape | undefined,
    evidence: Exclude<Evidence, 'exact'> | undefined,
    bases: readonly Basis[],
  ): Knowledge {
    return shape ? new Knowledge(evidence, bases, undefined, () => shape) : Knowledge.UNKNOWN;
  }

  /** It is one of these, so the weakest evidence counts. */
  static either(alternatives: readonly Knowledge[]): Knowledge {
    const only = alternatives[0];
    if (only && alternatives.length === 1) return only.values?.length === 0 ? Knowledge.NOTHING : only;
    const all = [...new Set(alternatives)].filter(({ values }) => values?.length !== 0);
    if (all.length < 2) return all[0] ?? Knowledge.NOTHING;
    const bases = [...new Map(all.flatMap((each) => each.bases).map((each) => [JSON.stringify(each), each])).values()];
    const values = [...new Set(all.flatMap((each) => each.values ?? []))];
    if (all.every((each) => each.values)) return new Knowledge('exact', bases, values);
    const weakest = EVIDENCE.findLast((evidence) => all.some((each) => each.evidence === evidence));
    const findShape = (): Shape | undefined => mergeShapes(all.map(({ shape }) => shape));
    return new Knowledge(all.every(({ evidence }) => evidence) ? weakest : undefined, bases, undefined, findShape);
  }

  get shape(): Shape | undefined {
    return (this.knownShape ??= this.findShape());
  }

  /** It rests on more than a sample, which may lack what real documents have. */
  get isProof(): boolean {
    return this.evidence === 'exact' || this.evidence === 'declared';
  }

  /** The evidence lists every key that there can be. */
  get isComplete(): boolean {
    return (
      this.evidence === 'exact' ||
      (this.evidence === 'declared' && this.shape?.hasOtherKeys === false && !this.shape.isOpen)
    );
  }

  followAll(steps: readonly Step[]): Knowledge {
    return steps.reduce<Knowledge>((parent, step) => parent.follow(step), this);
  }

  follow(step: Step): Knowledge {
    if (this === Knowledge.UNKNOWN || this === Knowledge.NOTHING) return this;
    return this.remembered(stepKey(step), () => {
      if (this.values) return this.withValues(this.exactChildren(step));
      const { shape } = this;
      return this.withShape(shape && childShape(shape, step), shape?.isOpen);
    });
  }

  /** Only its objects and arrays, as `JSON_QUERY` reads them, or only the rest. */
  keep(which: 'containers' | 'scalars'): Knowledge {
    return this.remembered(which, () => {
      const isKept = (kind: JsonNode['kind']): boolean => isContainer(kind) === (which === 'containers');
      if (this.values) return this.withValues(this.values.filter(({ node }) => isKept(node.kind)));
      const { shape } = this;
      if (!shape) return this;
      const dropped = which === 'scalars' ? { members: new Map(), element: undefined } : { scalars: [] };
      return this.withShape({ ...shape, ...dropped, kinds: shape.kinds.filter(isKept) });
    });
  }

  /** What a JSON function sees when it is given this: a string may hold a document of its own. */
  asDocument(): Knowledge {
    return this.remembered('document', () => {
      if (this.values) {
        const strings = this.values.filter(({ node }) => node.kind === 'string');
        const inner = strings.map(({ text, node }) => Knowledge.ofText({ text: sqlTextOf(text, node) ?? '' }, false));
        return Knowledge.either([this.keep('containers'), ...inner]);
      }
      const { shape } = this;
      if (!shape?.kinds.includes('string')) return this.keep('containers');
      const mayHoldJson = shape.scalars.length === 0 || shape.scalars.some((scalar) => /^"\s*[{[]/.test(scalar));
      return this.withShape(this.keep('containers').shape, mayHoldJson);
    });
  }

  private remembered(key: string, find: () => Knowledge): Knowledge {
    let found = this.followed?.get(key);
    if (!found) {
      found = find();
      (this.followed ??= new Map<string, Knowledge>()).set(key, found);
    }
    return found;
  }

  private withValues(values: readonly ExactValue[]): Knowledge {
    const isSame = values.length === this.values?.length && values.every((value, at) => value === this.values?.[at]);
    return isSame ? this : new Knowledge('exact', this.bases, values);
  }

  private withShape(shape: Shape | undefined, isInDoubt: boolean = false): Knowledge {
    if (!shape) return Knowledge.UNKNOWN;
    return new Knowledge(isInDoubt ? undefined : this.evidence, this.bases, undefined, () => shape);
  }

  private exactChildren(step: Step): readonly ExactValue[] {
    const values = this.values ?? [];
    if (step.kind === 'row') {
      return values.flatMap((value) => (value.node.kind === 'object' ? value : childValues(value)));
    }
    if (step.kind === 'key' || step.kind === 'index') {
      return (this.childrenByStep ??= indexChildren(values)).get(stepKey(step)) ?? [];
    }
    const kind = step.kind === 'anyKey' ? 'object' : 'array';
    return values.filter(({ node }) => step.kind === 'child' || node.kind === kind).flatMap(childValues);
  }
}

function stepKey(step: Step): string {
  if (step.kind === 'key') return `.${keyIdentity(step.spelling)}`;
  return step.kind === 'index' ? `[${step.index}` : step.kind;
}

function childValues(parent: ExactValue): ExactValue[] {
  return Array.from(childrenOf(parent.text, parent.node), (node) => ({ ...parent, node }));
}

function indexChildren(parents: readonly ExactValue[]): Map<string, ExactValue[]> {
  const index = new Map<string, ExactValue[]>();
  for (const parent of parents) {
    const seen = new Set<string>();
    for (const [position, child] of childValues(parent).entries()) {
      const { key } = child.node;
      const step = key ? `.${keyIdentity(spellingOf(parent.text, key))}` : `[${position}`;
      if (seen.has(step)) continue;
      seen.add(step);
      addToList(index, step, child);
    }
  }
  return index;
}

function childShape(shape: Shape, step: Step): Shape | undefined {
  const memberShapes = (): (Shape | undefined)[] => [
    ...Array.from(shape.members.values(), (member) => member.shape),
    shape.otherMember,
  ];
  switch (step.kind) {
    case 'key':
      return shape.members.get(keyIdentity(step.spelling))?.shape ?? shape.otherMember;
    case 'row':
      if (!shape.kinds.includes('object')) return shape.element;
      return mergeShapes([shape.element, { ...shape, kinds: ['object'], element: undefined }]);
    case 'anyKey':
    case 'child': {
      const merged = mergeShapes([...memberShapes(), step.kind === 'child' ? shape.element : undefined]);
      return merged && shape.hasOtherKeys && !shape.otherMember ? { ...merged, isOpen: true } : merged;
    }
    case 'index': {
      const { element } = shape;
      // In an array such as `["name", 5]`, one element's values say nothing of another's.
      return element && firmKinds(element).length > 1 ? { ...element, scalars: [] } : element;
    }
    default:
      return shape.element;
  }
}

function asSample({ text, node, placeOf }: ExactValue): Sample {
  return {
    text: textAt(text, node),
    placeOf: placeOf && (({ start, end }) => placeOf({ start: node.start + start, end: node.start + end })),
  };
}

// What it means to set and to read the variables of one batch.
import { textAt, type Span } from '../json/span';
import { nameKey } from '../sql/names';
import type { Batch, Routine, VariableDeclaration } from '../sql/statements';
import type { SqlType } from '../sql/syntax';
import type { VariableWrite } from './assignments';
import type { ExpressionReader } from './expression-reader';
import { findGuards } from './guards';
import type { Holders } from './holders';
import { writeSite } from './make-sites';
import { EMPTY_SCOPE } from './scope';
import { heldBy, holderSource } from './holder-sources';
import { convert, unknownOf } from './typed-values';
import { NULL_VALUE, UNKNOWN, mapCandidates, opened, touchesJson, type Guard, type Value } from './values';
import type { VariableValues } from './variable-values';

const VARIABLE = /@[^\s,()=<>+;]+/g;

export class BatchVariables {
  routine?: Routine;
  private readonly types = new Map<string, SqlType>();
  private guards?: ReadonlyMap<string, Guard>;
  private hasHeldJson: boolean = false;

  constructor(
    private readonly text: string,
    private readonly batch: Batch,
    private readonly holders: Holders,
    /** Of a thinned batch, the only variables whose writes are all in sight. */
    private readonly followed?: ReadonlySet<string>,
    private readonly earlier?: BatchVariables,
  ) {
    this.routine = earlier?.routine;
  }

  /** Variables that go on from these, and leave them untouched. */
  resumed(): BatchVariables {
    return new BatchVariables(this.text, this.batch, this.holders, this.followed, this);
  }

  declare(declarations: readonly VariableDeclaration[]): void {
    for (const { variable, type } of declarations) this.types.set(nameKey(variable.name), type);
  }

  /** A parameter is its default, or what a caller passes. */
  enter(routine: Routine, values: VariableValues, reader: ExpressionReader): void {
    this.routine = routine;
    this.declare(routine.parameters);
    for (const [position, { variable, value }] of routine.parameters.entries()) {
      const { name, start } = variable;
      const passed = holderSource(() => this.holders.parameter(name, position, this.batch, routine, start));
      values.set(name, {
        ...this.stored({ variable, value, isPerRow: false }, values, reader),
        isOpen: true,
        sources: [passed],
      });
    }
  }

  assign(write: VariableWrite, values: VariableValues, reader: ExpressionReader): void {
    const { variable, value: expression, isCompound } = write;
    const { name, start } = variable;
    const stored = this.stored(write, values, reader);
    const isInSight =
      stored.candidates.length > 0 || stored.sources.some(({ kind }) => kind === 'built' || kind === 'modified');
    const hasSample = !isInSight && this.holders.documentOfVariable(name, this.batch, this.routine, start)?.knowledge;
    // A sample shows what the variable is filled with, not what code then makes of that.
    const isReworked = (): boolean =>
      isCompound === true ||
      (!!expression && variablesIn(textAt(reader.setting.script.text, expression)).includes(nameKey(name)));
    if (!hasSample || isReworked()) {
      values.set(name, stored);
      return;
    }
    const sampled = holderSource(() => this.holders.variable(name, this.batch, this.routine, start, true));
    values.set(name, { ...stored, sources: [sampled] });
  }

  read(name: string, values: VariableValues, { start }: Span): Value {
    const value = this.followed?.has(nameKey(name)) === false ? UNKNOWN : values.get(name);
    // A variable that is only declared is most likely about to be filled.
    const filled = value.candidates.length + value.sources.length > 0 ? value : opened(value);
    const isUndeclared = value === UNKNOWN && this.typeOf(name) === undefined;
    const held = heldBy(filled, () => this.holders.variable(name, this.batch, this.routine, start, isUndeclared));
    if (held.candidates.length === 0) return held;
    // Blank text that only a branch reads is switched off by some other variable.
    const isStandIn = values.isBranch && held.candidates.every(({ text }) => text.trim() === '');
    const guard = isStandIn ? 'comparison' : this.guardOf(name);
    return guard ? mapCandidates(held, (candidate) => ({ ...candidate, guard })) : held;
  }

  /** Whether some variable in this SQL holds JSON, or a value that was read from it. */
  holdJson(sql: string, values: VariableValues): boolean {
    return (this.hasHeldJson || !!this.earlier) && variablesIn(sql).some((name) => touchesJson(values.get(name)));
  }

  private stored(
    { variable: { name }, value: expression, isNull, isPerRow }: VariableWrite,
    values: VariableValues,
    reader: ExpressionReader,
  ): Value {
    const type = this.typeOf(name);
    // In a loop, a DECLARE without a value keeps what the last round left.
    if (!expression) return isNull && type && !values.isBranch ? convert(NULL_VALUE, type) : unknownOf(type);

    const context = reader.contextIn(EMPTY_SCOPE);
    if (type?.name === 'json') reader.record(writeSite(expression, `the variable ${name}`, { by: 'type' }, context));
    const value = context.valueOf(expression);
    this.hasHeldJson ||= touchesJson(value);
    reader.noteConversion({ expression, value, type, into: { kind: 'variable', name } });
    const stored = type ? convert(value, type) : { ...value, type, writtenAs: undefined, column: undefined };
    // With no row, the variable keeps its old value. A sample of a column allows for that; a literal does not.
    const mayBeWrong =
      isPerRow && (stored.candidates.length > 0 || stored.sources.some(({ kind }) => kind === 'built'));
    return mayBeWrong || !context.isSound(expression) ? opened(stored) : stored;
  }

  private typeOf(name: string): SqlType | undefined {
    return this.types.get(nameKey(name)) ?? this.earlier?.typeOf(name);
  }

  private guardOf(name: string): Guard | undefined {
    if (this.earlier) return this.earlier.guardOf(name);
    return (this.guards ??= findGuards(this.text, this.batch.statements)).get(nameKey(name));
  }
}

function variablesIn(sql: string): string[] {
  return sql.toLowerCase().match(VARIABLE) ?? [];
}

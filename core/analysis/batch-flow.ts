// Follows a batch in the order in which it runs, so that each statement is read with the values that reach it.
import { textAt, type Span } from '../json/span';
import type { Script, Statement } from '../sql/statements';
import { innerStatements, topLevelStatements } from '../sql/walk';
import { variablesSetIn, writesOf } from './assignments';
import type { BatchVariables } from './batch-variables';
import type { StatementSetting } from './expression-reader';
import type { Clock } from './history';
import { writeSite } from './make-sites';
import { EMPTY_SCOPE } from './scope';
import { StatementReader, passesValuesOn } from './statement-reader';
import { VariableValues } from './variable-values';

export type ScriptSetting = Omit<StatementSetting, 'statement' | 'isPlain' | 'variable' | 'isSound'> & {
  readonly clock: Clock;
  readonly checkpoints: Map<Statement, Checkpoint>;
};

/** How things stood before a statement. */
export interface Checkpoint {
  readonly flow: BatchFlow;
  readonly values: VariableValues;
  readonly time: number;
}

const MAY_BE_OBSERVED = /json|modify|like|['"]\s*[{[]/i;

export class BatchFlow {
  constructor(
    private readonly script: Script,
    private readonly setting: ScriptSetting,
    private readonly variables: BatchVariables,
  ) {}

  /** Follows other statements in place of the one at `checkpoint`, and changes nothing of what was found before. */
  static resume(
    { flow, values, time }: Checkpoint,
    script: Script,
    findings: Pick<ScriptSetting, 'script' | 'observed' | 'noteWrite'>,
  ): void {
    const { script: source, observed, noteWrite } = findings;
    const tables = flow.setting.tables.resumedAt(time, source);
    const setting = {
      ...flow.setting,
      script: source,
      observed,
      noteWrite,
      tables,
      checkpoints: new Map<Statement, Checkpoint>(),
    };
    new BatchFlow(script, setting, flow.variables.resumed()).follow(topLevelStatements(script), values.resumedAt(time));
  }

  followBatch(statements: readonly Statement[]): void {
    this.follow(statements, new VariableValues(this.setting.clock));
    this.setting.tables.leaveBatch(this.variables.routine !== undefined);
  }

  private follow(statements: readonly (Statement | undefined)[], values: VariableValues): VariableValues {
    for (const statement of statements) if (statement) this.followStatement(statement, values);
    return values;
  }

  private followStatement(statement: Statement, values: VariableValues): void {
    this.setting.checkpoints.set(statement, { flow: this, values, time: this.setting.clock.now });
    if (statement.kind === 'while') values.doubt(variablesSetIn([statement]));
    this.followOwnText(statement, values);
    switch (statement.kind) {
      case 'block':
        this.follow(statement.statements, values);
        break;
      case 'if':
        values.join([statement.whenTrue, statement.whenFalse].map((branch) => this.follow([branch], values.branch())));
        break;
      case 'while':
        values.join([values.branch(), this.follow([statement.body], values.branch())]);
        break;
      case 'tryCatch': {
        const failed = values.branch();
        failed.doubt(variablesSetIn(statement.statements));
        values.join([this.follow(statement.statements, values.branch()), this.follow(statement.handler, failed)]);
        break;
      }
      case 'routine': {
        const parameters = new VariableValues(this.setting.clock);
        this.variables.enter(statement, parameters, this.readerOf(statement, values, true).expressions);
        this.follow(statement.body, parameters);
        break;
      }
      case 'insert':
        this.follow([statement.execute], values);
        break;
      case 'label':
        values.passLabel();
        break;
      default:
        // SQLCMD's `:r` brings in a file, which may set any variable.
        if (this.script.text[statement.start] === ':' && /^:r\b/i.test(textAt(this.script.text, statement)))
          values.passLabel();
        values.hasLeft ||= leaves(statement);
    }
  }

  private followOwnText(statement: Statement, values: VariableValues): void {
    const writes = writesOf(statement);
    // Within one query, a read may come before or after a write.
    if (statement.kind !== 'declare' && (writes.length > 1 || writes[0]?.isPerRow)) {
      values.doubt(writes.map(({ variable }) => variable.name));
    }
    this.setting.tables.apply(statement);
    const { routine } = this.variables;
    const view = routine?.objectType === 'VIEW' ? routine : undefined;
    const returned = statement.kind === 'return' && routine?.returns?.name === 'json' ? statement.value : undefined;
    const isPlain = this.isPlain(statement, values);
    const isRead = !isPlain || passesValuesOn(statement, writes, view !== undefined);
    if (!isRead && !returned && writes.length === 0) return;

    const reader = this.readerOf(statement, values, isPlain);
    if (isRead) reader.read(statement, view);
    const { expressions } = reader;
    if (returned) {
      expressions.record(
        writeSite(returned, 'the return type json', { by: 'type' }, expressions.contextIn(EMPTY_SCOPE)),
      );
    }
    if (statement.kind === 'declare') this.variables.declare(statement.variables);
    for (const write of writes) this.variables.assign(write, values, expressions);
  }

  private readerOf(statement: Statement, values: VariableValues, isPlain: boolean): StatementReader {
    const { script, observed, tables, holders, noteWrite } = this.setting;
    return new StatementReader({
      script,
      observed,
      tables,
      holders,
      noteWrite,
      statement,
      triggerTable: this.variables.routine?.triggerTable,
      isPlain,
      variable: (name) => this.variables.read(name, values, statement),
      isSound: (span) => this.isSound(span, statement),
    });
  }

  /** A look at the text is far cheaper than a walk over the tree. */
  private isPlain(statement: Statement, values: VariableValues): boolean {
    const hasNoText = statement.kind === 'block' || statement.kind === 'tryCatch';
    if (hasNoText && statement.skipped.length === 0) return true;
    const ownEnd = innerStatements(statement)[0]?.start ?? statement.end;
    const text = this.script.text.slice(statement.start, ownEnd);
    return !MAY_BE_OBSERVED.test(text) && !this.variables.holdJson(text, values);
  }

  /** In plain T-SQL, what is complete before a half-typed end can be trusted. Elsewhere the end may be foreign. */
  private isSound({ end }: Span, { brokenAt }: Statement): boolean {
    const { text, dialect } = this.script;
    if (brokenAt === undefined) return true;
    // Something that was read must follow `end`, or it must close a bracket: else the break may be inside it.
    return dialect === 'tsql' && end <= brokenAt && (text[end - 1] === ')' || text.slice(end, brokenAt).trim() !== '');
  }
}

function leaves(statement: Statement): boolean {
  if (statement.kind === 'otherStatement') return statement.construct === 'THROW' || statement.construct === 'GOTO';
  return statement.kind === 'return' || statement.kind === 'break' || statement.kind === 'continue';
}

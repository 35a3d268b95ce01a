import { grouped } from '../../core/json/strings';
import type { OnProgress, ResultColumn, ResultOrigin, Row, RunBatch, RunResult, SqlError } from '../../core/run/runner';
import { GrowingResult } from './growing-result';

/** For a whole run. Cells are counted apart, since a NULL has no characters and still takes memory. */
export interface ResultLimit {
  readonly characters: number;
  readonly cells: number;
}

export const RESULT_LIMIT: ResultLimit = { characters: 200_000_000, cells: 5_000_000 };

/** A loop would give one for each round. */
const MAX_ROW_COUNTS = 20;

/** Gathers what the server sends, in order, until the run ends or is interrupted. */
export class ResultCollector {
  private readonly resultSets: GrowingResult[] = [];
  private readonly errors: SqlError[] = [];
  private readonly messages: string[] = [];
  private readonly rowsAffected: (number | '…')[] = [];
  private readonly controller = new AbortController();
  private open: GrowingResult | undefined;
  private interruption: string | undefined;
  private characters = 0;
  private cells = 0;
  private line = 1;

  /** Aborts at the first interruption, so that whatever is under way can stop. */
  readonly interrupted = this.controller.signal;

  constructor(
    private readonly limit: ResultLimit,
    private readonly onProgress?: OnProgress,
    private readonly wantsJson: boolean = false,
  ) {}

  startBatch({ firstLine }: RunBatch): void {
    this.line = firstLine;
    this.report();
  }

  startResultSet(columns: readonly ResultColumn[]): void {
    if (!this.admit(columns.map(({ name }) => name))) return;
    this.open = new GrowingResult(columns, this.wantsJson);
    this.resultSets.push(this.open);
  }

  addRow(row: Row): void {
    if (this.admit(row)) this.open?.add(row);
    this.report();
  }

  endResultSet(): void {
    this.open = undefined;
  }

  addMessage(message: string): void {
    if (this.admit([message])) this.messages.push(message);
  }

  addRowsAffected(count: number): void {
    const { length } = this.rowsAffected;
    if (length <= MAX_ROW_COUNTS) this.rowsAffected.push(length < MAX_ROW_COUNTS ? count : '…');
  }

  addError(error: SqlError): void {
    if (this.open) this.open.isIncomplete = true;
    if (this.admit([error.message])) this.errors.push(error);
  }

  explainError(error: SqlError, advice: string): void {
    const index = this.errors.lastIndexOf(error);
    if (index >= 0) this.errors[index] = { ...error, message: `${error.message} ${advice}` };
  }

  /** The first reason stands. */
  interrupt(reason: string): void {
    if (this.open) this.open.isIncomplete = true;
    this.interruption ??= reason;
    this.controller.abort();
  }

  firstRow(): Row {
    return this.resultSets[0]?.resultSet.rows[0] ?? [];
  }

  /** `notes` are messages of our own, which are kept even after an interruption. */
  result(origin: ResultOrigin, notes: readonly string[]): RunResult {
    const { errors, interruption } = this;
    const counts = this.rowsAffected.length > 0 ? [`Rows affected: ${this.rowsAffected.join(', ')}`] : [];
    const messages = [...this.messages, ...counts, ...notes];
    return { origin, resultSets: this.resultSets.map(({ resultSet }) => resultSet), errors, messages, interruption };
  }

  private report(): void {
    this.onProgress?.({ line: this.line, characters: this.characters });
  }

  private admit(texts: readonly (string | null)[]): boolean {
    this.cells += texts.length;
    for (const text of texts) this.characters += text?.length ?? 0;
    for (const unit of ['characters', 'cells'] as const) {
      if (this[unit] > this.limit[unit]) {
        this.interrupt(`The run stopped at the size limit of ${grouped(this.limit[unit])} ${unit}.`);
      }
    }
    return this.interruption === undefined;
  }
}

// The ways in which a statement fails to give an answer.
import type { Outcome } from '../json/outcome';
import { capitalised } from '../json/strings';
import { malformedMessage } from './server-messages';

export const FIRST_USER_ERROR = 50000;

/** The text that offsets count in: a batch, or the string that `EXEC` runs. */
export interface SourceText {
  readonly text: string;
  /** From 1, within the text, as `ERROR_LINE` counts. */
  readonly lineOf: (offset: number) => number;
  readonly fileLineOf: (offset: number) => number;
}

/** Found while a batch is parsed, so they stop it from starting even if the statement's tables do not exist yet. */
const PARSE_ERRORS = new Set([
  102, 109, 110, 119, 134, 135, 136, 137, 141, 155, 156, 174, 178, 179, 189, 1007, 1023, 1033, 1086, 1087, 4108, 4112,
  4145, 5324, 10710, 10711, 10713, 10714, 10738, 13600, 13602, 13620,
]);

/** Known once a statement is bound, but raised only when it is reached. */
const START_ERRORS = new Set([13601, 13603, 13604, 13605, 13606, 13607, 13619, 13660, 13665]);

/** After these the batch goes on with its next statement. */
const STATEMENT_ERRORS = new Set([
  201, 220, 232, 242, 512, 515, 537, 544, 545, 547, 1505, 1946, 2601, 2627, 2628, 3701, 3726, 3902, 3903, 4712, 6401,
  8107, 8115, 8134, 8143, 8144, 8145, 8146, 8162, 8178,
]);

/** No source says whether the batch goes on after these. Every error in neither list ends it. */
const UNSURE_ERRORS = new Set([289, 517, 530, 535, 8672, 9810]);

/** What an error ends, if nothing catches it. */
export type Reach = 'statement' | 'batch' | 'unsure';

/** An error that SQL Server raises too. Without an `offset` it belongs to the statement's first line. */
export class SqlFailure extends Error {
  /** Set if a server, which reads on demand, may have passed rows on before it met this. */
  followsRows = false;
  /** Set once its effect on the batch and the transaction is decided, by the settings where it arose. */
  isWeighed = false;
  reach: Reach;
  source?: SourceText;
  procedure?: string;
  /** SQL Server's wording, where that depends on more than the number. */
  serverMessage?: string;
  /** Only an error that the script words itself has these. */
  raised?: { readonly by: 'THROW' | 'RAISERROR'; readonly severity: number; readonly state: number };

  constructor(
    readonly number: number,
    message: string,
    public offset?: number,
  ) {
    super(message);
    this.reach = STATEMENT_ERRORS.has(number) ? 'statement' : UNSURE_ERRORS.has(number) ? 'unsure' : 'batch';
  }

  get isFoundByParser(): boolean {
    return PARSE_ERRORS.has(this.number);
  }

  get waitsForStatement(): boolean {
    return START_ERRORS.has(this.number);
  }
}

/** Something whose answer the preview does not know. */
export class Refusal extends Error {
  source?: SourceText;

  constructor(
    readonly construct: string,
    public offset?: number,
  ) {
    super(`${construct} needs a server`);
  }
}

/** A conversion that surely fails, with an error whose number is not established. `TRY_CAST` can still answer. */
export class UnnumberedFailure extends Refusal {}

/** No refusal until the statement is reached, as the batch may yet create the table or the function. */
export class MissingObject extends Refusal {}

/** Its message is the result's `interruption`. */
export class LimitReached extends Error {}

/** The value of a JSON function, or its failure thrown. `text` is the document or the path that may be at fault. */
export function valueOrThrow<T>(outcome: Outcome<T>, text?: string): T {
  if (outcome.status === 'value') return outcome.value;
  if (outcome.status === 'unsettled') throw new Refusal(outcome.reason);
  const { number, reason, position } = outcome;
  const failure = new SqlFailure(number, `${capitalised(reason)}.`);
  if (text !== undefined && position !== undefined) failure.serverMessage = malformedMessage(number, text, position);
  throw failure;
}

/** Gives a refusal that has no place yet the place of the code that `action` works on. */
export function placed<T>(offset: number, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof Refusal) error.offset ??= offset;
    throw error;
  }
}

/** For code from another batch, such as a view's: its failures take the place of the statement that uses it. */
export function unplaced<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    if ((error instanceof SqlFailure || error instanceof Refusal) && !error.source) error.offset = undefined;
    throw error;
  }
}

/** For work that is only a short cut or a nicety, and whose failure must not be seen. */
export function unlessItFails<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof SqlFailure || error instanceof Refusal) return undefined;
    throw error;
  }
}

/** NULL for a conversion that surely fails, as in `TRY_CAST`. */
export function unlessItFailsToConvert<T>(convert: () => T): T | null {
  try {
    return convert();
  } catch (error) {
    if (error instanceof SqlFailure || error instanceof UnnumberedFailure) return null;
    throw error;
  }
}

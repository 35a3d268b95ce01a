// Finds a value for each variable that a run does not declare: the sample named for it, or else a person's answer.
import * as vscode from 'vscode';
import { touches, type Span } from '../../core/json/span';
import { batchesOf, sampleNote } from '../../core/run/batches';
import { namesCreatedBy, undeclaredVariables } from '../../core/run/names-used';
import { defaultText, isRowList } from '../../core/run/parameter-input';
import { parametersAround, VALUE_PREFIX } from '../../core/run/routine-variables';
import type { Parameter, RunBatch } from '../../core/run/runner';
import { nameKey } from '../../core/sql/names';
import type { Batch, Script, VariableDeclaration } from '../../core/sql/statements';
import { statementsIn, topLevelStatements } from '../../core/sql/walk';
import { namedSamples } from '../../io/samples';

export interface RunSource {
  readonly uri: vscode.Uri;
  readonly file: Script;
  readonly part: Span | undefined;
  readonly isRepeat: boolean;
}

export interface PreparedRun {
  readonly script: Script;
  readonly batches: readonly RunBatch[];
  /** To be told with the result. */
  readonly notes: readonly string[];
}

/** Makes the script to run, given the rows of its table-valued parameters. */
type ScriptMaker = (rows: ReadonlyMap<string, string>) => Script;

const EMPTY_TEXT = "''";

/** Remembers answers in memory only: they may be private data. */
export class ParameterPrompts {
  private readonly answers = new Map<string, string>();

  /** Undefined if the person cancels. */
  async prepare(source: RunSource, makeScript: ScriptMaker): Promise<PreparedRun | undefined> {
    const { file, part } = source;
    const declarations = part ? parametersAround(file, part) : [];
    const withoutRows = makeScript(new Map());
    const rows = await this.askRows(source, declarations, withoutRows);
    if (!rows) return undefined;
    const script = rows.size > 0 ? makeScript(rows) : withoutRows;

    const samples = new Map<Batch, Parameter[]>();
    const answers = new Map<string, Parameter>();
    const notes = new Set<string>();
    for (const [index, batch] of script.batches.entries()) {
      const names = undeclaredVariables(batch.statements);
      const named = names.length > 0 ? samplesIn(source, index) : [];
      const own: Parameter[] = [];
      samples.set(batch, own);
      for (const name of names) {
        const shownName = name.replace(VALUE_PREFIX, '@');
        const sample = named.find((each) => nameKey(each.name) === nameKey(shownName));
        if (sample) {
          own.push({ name, value: sample.value });
          notes.add(sampleNote(shownName));
        } else if (!answers.has(nameKey(name))) {
          const value = await this.askValue(source, shownName, declarations);
          if (value === undefined) return undefined;
          answers.set(nameKey(name), { name, value });
        }
      }
    }
    const batches = batchesOf(script, (batch) => [...answers.values(), ...(samples.get(batch) ?? [])]);
    return { script, batches, notes: [...notes] };
  }

  private async askValue(
    source: RunSource,
    name: string,
    declarations: readonly VariableDeclaration[],
  ): Promise<string | null | undefined> {
    const declaration = declarations.find(({ variable }) => nameKey(variable.name) === nameKey(name));
    const fallback = declaration && defaultText(source.file.text, declaration);
    const answer = await this.ask(source, `Value for ${name}`, {
      prompt: `Without quotes. Leave it empty for NULL, or type ${EMPTY_TEXT} for empty text.`,
      value: fallback === '' ? EMPTY_TEXT : fallback,
    });
    if (answer === '') return null;
    return answer === EMPTY_TEXT ? '' : answer;
  }

  private async askRows(
    source: RunSource,
    declarations: readonly VariableDeclaration[],
    script: Script,
  ): Promise<Map<string, string> | undefined> {
    const needed = new Set(statementsIn(topLevelStatements(script)).flatMap(namesCreatedBy));
    const rows = new Map<string, string>();
    for (const declaration of declarations) {
      const { name } = declaration.variable;
      if (!declaration.isReadOnly || !needed.has(nameKey(name))) continue;
      const answer = await this.ask(source, `Rows for ${name}`, {
        prompt: 'As after VALUES. Leave it empty for no rows.',
        placeHolder: "(1, N'a'), (2, N'b')",
        validateInput: (text) =>
          text.trim() === '' || isRowList(text) ? undefined : "Write them as (1, N'a'), (2, N'b').",
      });
      if (answer === undefined) return undefined;
      rows.set(nameKey(name), answer.trim());
    }
    return rows;
  }

  private async ask(source: RunSource, title: string, options: vscode.InputBoxOptions): Promise<string | undefined> {
    const key = `${source.uri.toString()} ${nameKey(title)}`;
    const earlier = this.answers.get(key);
    if (source.isRepeat && earlier !== undefined) return earlier;
    const answer = await vscode.window.showInputBox({
      ...options,
      title,
      value: earlier ?? options.value,
      ignoreFocusOut: true,
    });
    if (answer !== undefined) this.answers.set(key, answer);
    return answer;
  }
}

/** A part's script keeps every `GO` before it, so its batches have the numbers of the file's. */
function samplesIn({ uri, file, part }: RunSource, batchIndex: number): Parameter[] {
  const batch = file.batches[batchIndex];
  if (!batch || uri.scheme !== 'file') return [];
  return namedSamples(file, uri.fsPath, part && touches(batch, part.start) ? part.start : batch.end);
}

import { relative } from 'node:path';
import type { Analysis } from '../core/analysis/analyse';
import { counted } from '../core/json/strings';
import { applyFixes, findingsOf } from '../core/rules/findings';
import type { Severity } from '../core/rules/rule';
import { MAX_NESTING } from '../core/sql/grammar/parser';
import { LineIndex } from '../core/sql/lines';
import { TOO_DEEP } from '../core/sql/parse-script';
import type { Script } from '../core/sql/statements';
import { topLevelStatements } from '../core/sql/walk';
import { Project } from '../io/project';
import { findSqlFiles } from '../io/sql-files';
import { FileError, STANDARD_INPUT, writeText } from '../io/text-files';
import { Inputs, type Input } from './check-inputs';
import { formatFindings, locateFindings, type FindingFormat, type LocatedFinding } from './finding-formats';
import { Progress } from './progress';
import { tellIfGuessed } from './read-values';
import { Exit, print, tell } from './terminal';

export interface CheckOptions {
  readonly format: FindingFormat;
  readonly fix?: boolean;
  readonly maxWarnings?: number;
}

export async function check(paths: readonly string[], options: CheckOptions): Promise<Exit> {
  if (options.fix && paths.includes(STANDARD_INPUT))
    throw new Error('--fix changes files in place, so it cannot take -');
  const project = new Project();
  const progress = new Progress();
  const troubles: FileError[] = [];
  const attempt = async <T>(work: () => Promise<T>): Promise<T | undefined> => {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      progress.clear();
      tell(`tsql-json: ${error.message}`);
      troubles.push(error);
      return undefined;
    }
  };

  const inputs = new Inputs(project);
  for await (const path of findSqlFiles(paths)) {
    progress.show(() => `Reading file ${inputs.all.length + 1}…`);
    await attempt(() => (path instanceof FileError ? Promise.reject(path) : inputs.add(path)));
  }
  inputs.index((share) =>
    progress.show(() => `Indexing ${counted(inputs.all.length, 'file')}: ${Math.floor(100 * share)}%…`),
  );
  const findings: LocatedFinding[][] = [];
  for (const [position, input] of inputs.all.entries()) {
    progress.show(() => `Checking file ${position + 1} of ${inputs.all.length}…`);
    findings.push((await attempt(() => checkInput(input, inputs.analysisOf(input), options, progress))) ?? []);
  }
  for (const found of project.settingsFiles()) {
    findings.push(locateFindings(relative('.', found.file), found.text, project.findingsIn(found)));
  }
  progress.clear();
  const exit = await report(findings.flat(), inputs.all.length, options);
  return troubles.length > 0 ? Exit.Trouble : exit;
}

async function checkInput(
  { path, content }: Input,
  analysis: Analysis,
  { fix }: CheckOptions,
  progress: Progress,
): Promise<LocatedFinding[]> {
  const { text, count, findings } = fix
    ? applyFixes(analysis)
    : { ...content, count: 0, findings: findingsOf(analysis) };
  tellOfUnread(path, analysis.script, progress);
  if (count + findings.length === 0) return [];
  if (count > 0) {
    await writeText(path, { ...content, text });
    progress.clear();
    tell(`${path}: mended ${counted(count, 'finding')}.`);
  }
  if (content.encoding === 'windows-1252') progress.clear();
  if (findings.length > 0) tellIfGuessed(path, content.encoding);
  return locateFindings(path, text, findings);
}

function tellOfUnread(path: string, script: Script, progress: Progress): void {
  const unread = topLevelStatements(script).filter(
    (each) => each.kind === 'otherStatement' && each.construct === TOO_DEEP,
  );
  if (unread.length === 0) return;
  const lines = new LineIndex(script.text);
  progress.clear();
  for (const { start } of unread) {
    tell(
      `${path}:${lines.positionAt(start).line}: this batch was not checked: it nests more than ${MAX_NESTING} deep.`,
    );
  }
}

async function report(findings: readonly LocatedFinding[], fileCount: number, options: CheckOptions): Promise<Exit> {
  await print(formatFindings(findings, options.format));
  const count = (severity: Severity): number => findings.filter((finding) => finding.severity === severity).length;
  const [errors, warnings, hints] = [count('error'), count('warning'), count('hint')];
  if (options.format === 'text') {
    const andHints = hints > 0 ? `, and ${counted(hints, 'hint')}` : '';
    tell(
      `${counted(errors, 'error')} and ${counted(warnings, 'warning')} in ${counted(fileCount, 'file')}${andHints}.`,
    );
  }
  const hasTooManyWarnings = warnings > (options.maxWarnings ?? Infinity);
  if (hasTooManyWarnings) tell(`That is more warnings than --max-warnings allows.`);
  return errors > 0 || hasTooManyWarnings ? Exit.Fault : Exit.Success;
}

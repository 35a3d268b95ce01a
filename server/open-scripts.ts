// The analysis and findings of each open script, kept until it or anything around it changes.
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { analyseScript, type Analysis } from '../core/analysis/analyse';
import { analyseEdit } from '../core/analysis/analyse-edit';
import { readScript } from '../core/analysis/read-script';
import type { Surroundings } from '../core/analysis/surroundings';
import { Workspace } from '../core/analysis/workspace';
import { findingsOf, type Finding } from '../core/rules/findings';
import { isEarlierVersion } from '../io/earlier-versions';
import { whyTooLarge } from '../io/heap-limit';
import type { Project } from '../io/project';
import { fileOf } from './file-names';
import type { SampledRows } from './sampled-rows';

interface Entry {
  readonly text: string;
  readonly analysis: Analysis;
  /** How long it took to read and analyse, in milliseconds. */
  readonly cost: number;
  /** Something around the script has changed since. */
  isStale?: boolean;
  findings?: readonly Finding[];
}

/** A shorter script is analysed whole in less time than anyone notices. */
const MIN_PATCHED_LENGTH = 16 * 1024;

export class OpenScripts {
  private readonly entries = new Map<string, Entry>();

  constructor(
    private readonly project: Project,
    private readonly sampledRows: SampledRows,
  ) {}

  analysisOf(document: TextDocument): Analysis {
    return this.entryOf(document).analysis;
  }

  /** Enough for completion at `offset`. After an edit, it costs far less than the whole. */
  analysisAround(document: TextDocument, offset: number): Analysis {
    const known = this.entries.get(document.uri);
    const text = document.getText();
    const isPatched = known && !known.isStale && isWorthPatching(known.analysis.script.text, text);
    return isPatched ? analyseEdit(known.analysis, text, offset) : this.analysisOf(document);
  }

  findingsOf(document: TextDocument): readonly Finding[] {
    if (this.project.isExcluded(fileOf(document.uri))) return [];
    const entry = this.entryOf(document);
    return (entry.findings ??= findingsOf(entry.analysis));
  }

  isCurrent(document: TextDocument): boolean {
    return this.entries.get(document.uri)?.text === document.getText();
  }

  /** Lets the workspace know what these scripts say now. */
  catchUp(documents: readonly TextDocument[]): void {
    for (const document of documents) if (!this.isCurrent(document)) this.entryOf(document);
  }

  costOf(uri: string): number {
    return this.entries.get(uri)?.cost ?? 0;
  }

  /** Another script, a sample or a setting has changed. */
  invalidate(): void {
    for (const entry of this.entries.values()) entry.isStale = true;
  }

  close({ uri }: TextDocument): void {
    this.entries.delete(uri);
    this.sampledRows.forget(uri);
  }

  private entryOf(document: TextDocument): Entry {
    const { uri } = document;
    const known = this.isCurrent(document) ? this.entries.get(uri) : undefined;
    if (known && !known.isStale) return known;
    if (!known) this.invalidate();
    const started = performance.now();
    const text = document.getText();
    const script = known?.analysis.script ?? readScript(whyTooLarge(text) ? '' : text);
    const analysis = analyseScript(script, this.surroundingsOf(uri));
    // Even the same text has other facts, once the tables that it reads have changed.
    this.project.workspace.remove(analysis.facts.file);
    analysis.surroundings.workspace.update(analysis.facts);
    this.sampledRows.want(uri, analysis);
    const entry = { text, analysis, cost: known?.cost ?? performance.now() - started };
    this.entries.set(uri, entry);
    return entry;
  }

  private surroundingsOf(uri: string): Surroundings {
    const file = fileOf(uri);
    const surroundings = { ...this.project.surroundingsOf(file), sampledRows: this.sampledRows.forScript(uri) };
    const standsAlone = isEarlierVersion(uri) || this.project.isExcluded(file);
    return standsAlone ? { ...surroundings, workspace: new Workspace() } : surroundings;
  }
}

/** Neither a script that was too large, and so was read as empty, nor one that a paste may have made so. */
function isWorthPatching(before: string, after: string): boolean {
  return before.length >= MIN_PATCHED_LENGTH && after.length < before.length + MIN_PATCHED_LENGTH && after !== before;
}

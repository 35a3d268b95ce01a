// The scripts of one `check`. Each may define a table or call a procedure that another reads, so all are indexed first.
import { resolve } from 'node:path';
import { analyseScript, tableFactsOf, type Analysis } from '../core/analysis/analyse';
import { neededBatches } from '../core/analysis/needed-batches';
import {
  keptLength,
  outlineOf,
  readOutline,
  type Outline,
  type OutlinedBatch,
  type ReadScript,
} from '../core/analysis/read-script';
import type { EncodedText } from '../io/encodings';
import { HEAP_BYTES, refuseExcess } from '../io/heap-limit';
import type { Project } from '../io/project';
import { MAX_SCRIPT_BYTES } from '../io/sql-files';
import { readText } from '../io/text-files';
import { DeferredOptimiser } from './optimiser';

export interface Input extends Outline {
  /** As the user gave it, and as the project knows it. */
  readonly path: string;
  readonly file: string;
  readonly content: EncodedText;
  script?: ReadScript;
  /** With the other scripts' tables, but without samples. */
  analysis?: Analysis;
}

/** Trees and analyses are kept for this much text. The rest is read again, which bounds memory. */
const MAX_KEPT_LENGTH = HEAP_BYTES / 1000;

export class Inputs {
  readonly all: Input[] = [];
  private readonly optimiser = new DeferredOptimiser();
  private needed: ReadonlySet<OutlinedBatch> = new Set();

  constructor(private readonly project: Project) {}

  async add(path: string): Promise<void> {
    // Standard input counts as a file in the working folder.
    const file = resolve(path);
    if (this.project.isExcluded(file)) return;
    const content = await readText(path, MAX_SCRIPT_BYTES);
    refuseExcess(path, content.text);
    this.optimiser.expect('skim', content.text.length);
    const { text, batches } = outlineOf(content.text);
    this.all.push({ path, file, content, text, batches });
  }

  /** Once all are added. The tables come first, so that one analysis of each script is enough. */
  index(onProgress: (share: number) => void): void {
    const { all } = this;
    const { workspace } = this.project;
    this.needed = neededBatches(all, (input) => this.mayHaveSamples(input));
    for (const batch of this.needed) this.optimiser.expect('parse', keptLength(batch));
    // A sample may be far larger than the scripts.
    if (all.some((input) => this.mayHaveSamples(input))) this.optimiser.expect('parse', Infinity);
    let length = 0;
    for (const [position, input] of all.entries()) {
      onProgress(position / all.length / 2);
      const script = this.read(input);
      workspace.update(tableFactsOf(script, input.file));
      for (const batch of input.batches) if (this.needed.has(batch)) length += keptLength(batch);
      if (length <= MAX_KEPT_LENGTH) input.script = script;
    }
    const allFacts = all.map((input, position) => {
      onProgress((1 + position / all.length) / 2);
      const analysis = analyseScript(this.read(input), { file: input.file, workspace });
      if (input.script && !this.mayHaveSamples(input)) input.analysis = analysis;
      return analysis.facts;
    });
    // Only now, as each change makes the workspace combine its tables anew.
    for (const facts of allFacts) workspace.replace(facts);
  }

  /** With all that the other scripts and the settings say. */
  analysisOf(input: Input): Analysis {
    const surroundings = this.project.surroundingsOf(input.file);
    return input.analysis ? { ...input.analysis, surroundings } : analyseScript(this.read(input), surroundings);
  }

  private read(input: Input): ReadScript {
    return input.script ?? readOutline(input, (batch) => this.needed.has(batch));
  }

  private mayHaveSamples({ file, text, batches }: Input): boolean {
    const hasComment = batches.some(({ jsonMarks }) => jsonMarks.some((mark) => text.startsWith('--', mark)));
    return hasComment || !!this.project.settingsFor(file)?.settings.documents.size;
  }
}

import { addToList } from '../json/lists';
import type { Span } from '../json/span';
import type { TextFile } from '../shape/schema-files';
import type { Statement } from '../sql/statements';
import { statementsIn } from '../sql/walk';
import { BatchFlow, type Checkpoint } from './batch-flow';
import { BatchVariables } from './batch-variables';
import { Clock } from './history';
import { Holders } from './holders';
import { recordKeyUses } from './key-uses';
import { NamingComments, type NamingComment } from './named-comments';
import { readScript, type ReadScript } from './read-script';
import { Resolver } from './resolver';
import type { Observations } from './site';
import type { Surroundings } from './surroundings';
import { Tables, type KnownTable } from './tables';
import { settle } from './holder-sources';
import { mayHoldJson, type Source, type Value } from './values';
import { Workspace, type KeyUse, type ScriptFacts } from './workspace';

export interface Analysis extends Observations {
  readonly script: ReadScript;
  readonly surroundings: Surroundings;
  readonly namingComments: readonly NamingComment[];
  readonly facts: ScriptFacts;
  /** By `objectKey`, the tables that it looked for in other scripts. */
  readonly tablesSought: ReadonlySet<string>;
  readonly checkpoints: ReadonlyMap<Statement, Checkpoint>;
  /** It covers only the statements around an edit, which stand in place of this span of an earlier analysis. */
  readonly patch?: { readonly base: Analysis; readonly replaced: Span };
}

/** Without surroundings, the script stands alone. */
export function analyse(text: string, surroundings: Surroundings = alone('')): Analysis {
  return analyseScript(readScript(text), surroundings);
}

export function alone(file: string): Surroundings {
  return { file, workspace: new Workspace() };
}

export function analyseScript(script: ReadScript, surroundings: Surroundings): Analysis {
  const { file, workspace } = surroundings;
  const recorder = new Recorder({ file, text: script.text });
  const comments = new NamingComments(script);
  const clock = new Clock();
  const tablesSought = new Set<string>();
  const seek = (key: string): KnownTable | undefined => {
    tablesSought.add(key);
    return workspace.table(key, file);
  };
  const tables = new Tables(recorder.script, seek, clock);
  const checkpoints = new Map<Statement, Checkpoint>();
  const { observed, noteWrite } = recorder;
  const holders = new Holders(surroundings, comments);
  const setting = { script: recorder.script, observed, noteWrite, tables, holders, clock, checkpoints };
  for (const batch of script.dialect === 'other' ? [] : script.batches) {
    if (batch.statements.length === 0) continue;
    const variables = new BatchVariables(script.text, batch, holders, script.followedVariables?.get(batch.start));
    new BatchFlow(script, setting, variables).followBatch(batch.statements);
  }
  const facts = recorder.facts(tables.lasting());
  const { sites, producers, conversions, comparisons, strayNames } = observed;
  return {
    sites,
    producers,
    conversions,
    comparisons,
    strayNames,
    script,
    surroundings,
    namingComments: comments.all,
    facts,
    tablesSought,
    checkpoints,
  };
}

/** Only what the script says of tables, which takes far less than an analysis. */
export function tableFactsOf(script: ReadScript, file: string): ScriptFacts {
  const source = { file, text: script.text };
  const tables = new Tables(source, () => undefined, new Clock());
  for (const { statements } of script.dialect === 'other' ? [] : script.batches) {
    for (const statement of statementsIn(statements)) tables.apply(statement);
  }
  return { file, text: script.text, tables: tables.lasting(), writes: new Map(), keyUses: new Map() };
}

/** Puts the script's own facts into its workspace, and gives what draws on them all. Use it until any script changes. */
export function resolverFor({ surroundings, facts, patch }: Analysis): Resolver {
  surroundings.workspace.update(patch?.base.facts ?? facts);
  return new Resolver(surroundings);
}

/** Gathers what the flow through a script finds. */
export class Recorder {
  readonly observed: Observations = { sites: [], producers: [], conversions: [], comparisons: [], strayNames: [] };
  private readonly writes = new Map<string, Value[]>();
  private readonly withPlainText = new Set<string>();

  constructor(readonly script: TextFile) {}

  readonly noteWrite = (key: string, value: Value): void => {
    // One plain text is enough to show that a column does not hold only JSON.
    if (!mayHoldJson(value)) {
      if (this.withPlainText.has(key)) return;
      this.withPlainText.add(key);
    }
    addToList(this.writes, key, value);
  };

  facts(tables: ScriptFacts['tables']): ScriptFacts {
    const settled = new Set<Source>();
    for (const values of this.writes.values()) for (const value of values) settle(value, settled);
    const keyUses = new Map<string, KeyUse[]>();
    for (const site of this.observed.sites) recordKeyUses(site, this.script, keyUses);
    return { file: this.script.file, text: this.script.text, tables, writes: this.writes, keyUses };
  }
}

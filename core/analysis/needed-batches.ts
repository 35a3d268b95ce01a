// When all scripts are known, a batch without JSON matters only if names lead to it from a batch with JSON.
import { addToList } from '../json/lists';
import { objectsNamedIn } from '../sql/named-objects';
import { keptText, type Outline, type OutlinedBatch } from './read-script';

interface Supporter {
  readonly batch: OutlinedBatch;
  /** The names whose content it may pass on. */
  readonly sources: readonly string[];
}

/** `isWhole` says of a script that all of its `supporting` batches are needed. */
export function neededBatches<T extends Outline>(
  scripts: readonly T[],
  isWhole: (script: T) => boolean,
): ReadonlySet<OutlinedBatch> {
  const needed = new Set<OutlinedBatch>();
  const wanted = new Set<string>();
  const supportersByName = new Map<string, Supporter[]>();
  const need = ({ batch, sources }: Supporter): void => {
    if (!needed.has(batch)) for (const name of sources) wanted.add(name);
    needed.add(batch);
  };

  for (const [position, script] of scripts.entries()) {
    const isAllNeeded = isWhole(script);
    // A temporary table is its script's own.
    const keyOf = (name: string): string => (name.startsWith('#') ? `${name} ${position}` : name);
    for (const batch of script.batches) {
      if (batch.role === 'none') continue;
      const { written, read, called, actsOnRead, changesContext } = objectsNamedIn(keptText(script.text, batch));
      const supporter = { batch, sources: (batch.role === 'json' ? read.concat(written) : read).map(keyOf) };
      if (batch.role === 'json' || isAllNeeded || changesContext) need(supporter);
      else
        for (const name of written.concat(called, actsOnRead ? read : []))
          addToList(supportersByName, keyOf(name), supporter);
    }
  }
  // The loop also meets the names that it adds.
  for (const name of wanted) supportersByName.get(name)?.forEach(need);
  return needed;
}

// When all scripts are known, a batch without JSON matters only if names lead to it from a batch with JSON.
import { addToList } from '../json/lists';
import { objectsNamedIn, type NamedObjects } from '../sql/named-objects';
import { keptText, type Outline, type OutlinedBatch } from './read-script';

/** Needed batches make needed all batches whose `offers` have something that is among their `seeks`. */
interface Links {
  readonly batches: OutlinedBatch[];
  readonly seeks: readonly string[];
  readonly offers: readonly string[];
}

/** `isWhole` says of a script that all of its `supporting` batches are needed. */
export function neededBatches<T extends Outline>(
  scripts: readonly T[],
  isWhole: (script: T) => boolean,
): ReadonlySet<OutlinedBatch> {
  const needed = new Set<OutlinedBatch>();
  const sought = new Set<string>();
  const byOffer = new Map<string, Links[]>();
  const need = ({ batches, seeks }: Links): void => {
    // To take them out makes a second call cost nothing.
    if (batches.length > 0) seeks.forEach((key) => sought.add(key));
    for (const batch of batches.splice(0)) needed.add(batch);
  };

  scripts.forEach((script, position) => {
    const isAllNeeded = isWhole(script);
    let last: Links | undefined;
    for (const batch of script.batches) {
      if (batch.role === 'none') continue;
      const named = objectsNamedIn(keptText(script.text, batch));
      const links = linksOf(batch, named, position);
      if (batch.role === 'json' || isAllNeeded || named.changesContext) {
        need(links);
      } else if (last && isSameList(last.offers, links.offers)) {
        // A dump has a batch for each row, and links for each would fill the heap.
        last.batches.push(batch);
      } else {
        last = links;
        for (const key of links.offers) addToList(byOffer, key, links);
      }
    }
  });
  // The loop also meets the keys that it adds.
  for (const key of sought) byOffer.get(key)?.forEach(need);
  return needed;
}

/** Batches that name one table are linked. Two that call one routine are linked only by way of its definition. */
function linksOf(batch: OutlinedBatch, named: NamedObjects, scriptNumber: number): Links {
  const { definedRoutines: defined, calledRoutines: called } = named;
  // A local temporary table is its script's own, and a function may stand where a table does.
  const tables = named.tables
    .map((name) => (name[0] === '#' && name[1] !== '#' ? `${name} ${scriptNumber}` : name))
    .concat(defined);
  return {
    batches: [batch],
    seeks: tables.concat(called.map(definitionOf), defined.map(callOf)),
    offers: tables.concat(called.map(callOf), defined.map(definitionOf)),
  };
}

function isSameList(left: readonly string[], right: readonly string[]): boolean {
  return left.length === right.length && left.every((key, index) => key === right[index]);
}

function definitionOf(routine: string): string {
  return `definition\0${routine}`;
}

function callOf(routine: string): string {
  return `call\0${routine}`;
}

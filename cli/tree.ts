import { MAX_JSON_MEGABYTES, MAX_TREE_DEPTH, explainDamage, indexJson } from '../core/json/json-index';
import { Utf8Text } from '../core/json/json-text';
import { Damage } from '../core/json/scanner';
import { finish } from '../core/json/work';
import { LineIndex } from '../core/sql/lines';
import { MEGABYTE, readUndecoded } from '../io/text-files';
import { tellIfGuessed } from './read-values';
import { Exit, printChunks, tell, usesColour } from './terminal';
import { drawTree } from './terminal-tree';

/** For the levels that are only checked and counted. */
const MAX_NESTING = 2_000_000;

export async function tree(file: string, depth: number): Promise<Exit> {
  const read = await readUndecoded(file, MAX_JSON_MEGABYTES * MEGABYTE);
  tellIfGuessed(file, read.encoding);
  const text = typeof read.text === 'string' ? read.text : new Utf8Text(read.text);
  const maxDepth = depth > MAX_TREE_DEPTH ? MAX_TREE_DEPTH : MAX_NESTING;
  const index = finish(indexJson(text, maxDepth));
  if (!(index instanceof Damage)) {
    await printChunks(drawTree(index, { depth, colour: usesColour() }));
    return Exit.Success;
  }
  const fault = explainDamage(text, index, maxDepth);
  const { line, column } = new LineIndex(fault.text.slice(0, fault.start + 1)).positionAt(fault.start);
  if (index.expected !== 'shallower') {
    tell(`${file}:${line}:${column}: not JSON: ${fault.cause}`);
    return Exit.Fault;
  }
  const advice = maxDepth === MAX_TREE_DEPTH ? '; add --depth to see the first levels' : '';
  tell(`${file}:${line}:${column}: too deep to show: ${fault.cause}${advice}`);
  return Exit.Trouble;
}

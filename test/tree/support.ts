import { Tree } from '../../client/tree/model/tree';
import { indexJson } from '../../core/json/json-index';
import { Utf8Text } from '../../core/json/json-text';
import { finish } from '../../core/json/work';

export const utf8 = (text) => new Utf8Text(Buffer.from(text));
export const indexOf = (text) => finish(indexJson(text));

export function treeOf(text) {
  const tree = new Tree(indexOf(text));
  finish(tree.openAtFirst());
  return tree;
}

export const labels = (items) => items.map((item) => item.label);
export const valueOf = (item) => finish(item.text());
export const numbers = (count, separator = ',') =>
  `[${Array.from({ length: count }, (_, index) => index).join(separator)}]`;

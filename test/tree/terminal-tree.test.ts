import { stripVTControlCharacters } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { drawTree } from '../../cli/terminal-tree';
import { penned, writePreview } from '../../core/json/outline';
import { printable } from '../../core/json/strings';
import { indexOf, numbers, utf8 } from './support';

const draw = (text, depth = Infinity, colour = false) =>
  Buffer.concat(Array.from(drawTree(indexOf(text), { depth, colour }), (chunk) => Buffer.from(chunk)))
    .toString()
    .split('\n')
    .slice(0, -1);
const ORDER = '{"id":1.50, "id":1e400, "ship to":{"city":"Oslo","zip":null}, "lines":[[true],{ }]}';

test('draws keys and values as written', () => {
  expect(draw(ORDER)).toEqual([
    '{4 keys}',
    '├─ id: 1.50',
    '├─ id: 1e400',
    '├─ "ship to": {2 keys}',
    '│  ├─ city: "Oslo"',
    '│  └─ zip: null',
    '└─ lines: [2 items]',
    '   ├─ [0] [1 item]',
    '   │  └─ [0] true',
    '   └─ [1] {}',
  ]);
});

test('closes what lies beyond the depth, with a count and a preview', () => {
  expect(draw(ORDER, 1).slice(3)).toEqual([
    '├─ "ship to": {2 keys} {city: "Oslo", zip: null}',
    '└─ lines: [2 items] [[…], {}]',
  ]);
});

test('a preview is short, and a value is whole', () => {
  const long = `"${'x'.repeat(500)}"`;
  const short = `"${'x'.repeat(22)}…"`;
  expect(draw(`[${long},${long},${long},${long}]`, 0)).toEqual([`[4 items] [${short}, ${short}, …]`]);
  expect(draw(` ${long} `)).toEqual([long]);
});

test('escapes characters that would steer a terminal', () => {
  const text = '{"k\u009b":"\u202e\u007f"}';
  expect(draw(text)[1]).toBe('└─ "k\\u009b": "\\u202e\\u007f"');
  expect(draw(text, 0)).toEqual(['{1 key} {"k\\u009b": "\\u202e\\u007f"}']);
});

test('colour changes nothing but the colour', () => {
  const coloured = draw(ORDER, 2, true);
  expect(coloured[4]).toContain('\x1b[32m"Oslo"\x1b[0m');
  expect(coloured.map(stripVTControlCharacters)).toEqual(draw(ORDER, 2));
});

test('takes nesting far deeper than SQL Server does', () => {
  expect(draw('['.repeat(1000) + ']'.repeat(1000)).length).toBe(1000);
});

test('UTF-8 bytes are drawn as their text is', () => {
  fc.assert(
    fc.property(fc.jsonValue({ stringUnit: 'binary' }), fc.nat(2), fc.nat(2), (value, indent, depth) => {
      const text = JSON.stringify(value, undefined, indent);
      expect(draw(utf8(text), depth)).toEqual(draw(text, depth));
    }),
    { seed: 8, numRuns: 300 },
  );
});

test('output that fills many chunks loses nothing', () => {
  const long = `"${'é東😀'.repeat(50_000)}"`;
  const lines = draw(utf8(`[${long},${Array(20_000).fill('[1,2]')}]`), 1);
  expect([lines.length, lines[0], lines[1], lines.at(-1)]).toEqual([
    20_002,
    '[20,001 items]',
    `├─ [0] ${long}`,
    '└─ [20000] [2 items] [1, 2]',
  ]);
});

test('every character that a terminal must not get is escaped from bytes too, in short and long strings', () => {
  const characters = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code));
  const unprintable = characters.filter((one) => one >= ' ' && one.isWellFormed() && printable(one) !== one);
  const text = `[${unprintable.map((one) => `"${one}","${one.repeat(300)}"`)}]`;
  const lines = draw(utf8(text));
  expect([lines.length, lines.map(printable)]).toEqual([2 * unprintable.length + 1, lines]);
});

test('a preview is cut from bytes where it is cut from text', () => {
  const token = fc.string({ unit: fc.constantFrom(...'aé東😀'), minLength: 8, maxLength: 30, size: 'max' });
  fc.assert(
    fc.property(token, token, (key, value) => {
      const text = JSON.stringify([{ [key]: value }, [value, key, value]]);
      const index = indexOf(text);
      const members = index.members(0);
      for (const line of draw(utf8(text), 1).slice(1)) {
        members.next();
        expect(line.replace(/^.*?(keys?}|items]) /, '')).toBe(
          penned(text, (pen) => writePreview(pen, index, members.start, members.count)),
        );
      }
    }),
    { seed: 24, numRuns: 300 },
  );
});

test('numbers the items of long arrays, one inside another', () => {
  const lines = draw(utf8(`[${numbers(1200)},${numbers(11)}]`), 2, true).map(stripVTControlCharacters);
  const items = (indent, count) =>
    Array.from({ length: count }, (_, index) => `${indent}${index < count - 1 ? '├' : '└'}─ [${index}] ${index}`);
  expect(lines).toEqual([
    '[2 items]',
    '├─ [0] [1,200 items]',
    ...items('│  ', 1200),
    '└─ [1] [11 items]',
    ...items('   ', 11),
  ]);
});

test('a character that needs an escape is found at each place in a word, and at the end of the text', () => {
  for (const character of ['\u007f', '\u0080', '\u009f', '\u2028', '\u2069']) {
    for (let before = 0; before < 8; before++) {
      const token = `"${'x'.repeat(before)}${character}"`;
      const shown = printable(token);
      expect(draw(utf8(`[${token},[${token}],${token}]`), 1).slice(1)).toEqual([
        `├─ [0] ${shown}`,
        `├─ [1] [1 item] [${shown}]`,
        `└─ [2] ${shown}`,
      ]);
    }
  }
});

test('runs of numbers are drawn from bytes as from text, whatever interrupts them', () => {
  const rare = [
    '"s"',
    '"é"',
    '"\\""',
    `"${'s'.repeat(46)}"`,
    '[1]',
    '{}',
    ' 5 ',
    '\r\n\t-1.5e+3',
    ...[47, 48, 49].map((length) => '7'.repeat(length)),
  ];
  const item = fc.oneof({ arbitrary: fc.constantFrom('0', '12345', 'null'), weight: 30 }, fc.constantFrom(...rare));
  fc.assert(
    fc.property(fc.array(item, { minLength: 50, maxLength: 400, size: 'max' }), (items) => {
      // Large enough to have notes of its long members.
      const text = `{"a":[${Array(25).fill(items)},"${'x'.repeat(70_000)}"],"b":[${items}]}`;
      expect(draw(utf8(text), 2).join('\n')).toBe(draw(text, 2).join('\n'));
    }),
    { seed: 100, numRuns: 15 },
  );
});

test('a preview of plain members is the same from bytes as from text, at each limit', () => {
  const word = (letters) => fc.string({ unit: fc.constantFrom(...letters), maxLength: 27, size: 'max' });
  const key = fc.oneof(word('a_Z9'), word('k'), fc.constantFrom('id', 'a b', 'é'));
  const value = fc.oneof(
    word('x:, ]'),
    fc.constantFrom(1, -2.5, null, 'a"b', [], { a: 1 }),
    fc.double({ noNaN: true }),
  );
  const container = fc.oneof(fc.dictionary(key, value), fc.array(value));
  fc.assert(
    fc.property(fc.array(container), fc.nat(1), (containers, indent) => {
      const text = JSON.stringify(containers, undefined, indent);
      expect(draw(utf8(text), 1)).toEqual(draw(text, 1));
    }),
    { seed: 60, numRuns: 500 },
  );
});

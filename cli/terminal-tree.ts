import { LINE_FEED, SPACE, opens } from '../core/json/codes';
import type { JsonIndex } from '../core/json/json-index';
import { codeAt, type JsonText } from '../core/json/json-text';
import { kindAt, type Members } from '../core/json/nodes';
import { sizeLabel, writeKey, writePreview } from '../core/json/outline';
import { PlainPen } from './plain-pen';
import { CHUNK_LENGTH } from './terminal';

export interface TreeOptions {
  /** How many levels are shown under the root. */
  readonly depth: number;
  readonly colour: boolean;
}

/** An open container whose children are being written. */
interface Level {
  readonly members: Members;
  readonly count: number;
  readonly indent: string;
  /** How the next line starts: up to its key, or with its number. */
  readonly branch: PlainPen;
  isPrepared: boolean;
  written: number;
}

/** A run of items ends before each multiple of this, as only there can their numbers gain a digit. */
const RUN_LENGTH = 100;
const ANSI_CODES = { key: 36, string: 32, number: 33, boolean: 35, null: 35, faint: 2, object: 0, array: 0, none: 0 };

/**
 * Draws JSON as chunks of whole lines in UTF-8, each of which overwrites the one before. It keeps its own stack, so any
 * depth of nesting is safe.
 */
export function* drawTree(index: JsonIndex<JsonText>, options: TreeOptions): Generator<Buffer> {
  const drawing = new Drawing(index, options);
  let hasMore = true;
  while (hasMore) {
    hasMore = drawing.fillChunk();
    yield drawing.pen.take();
  }
}

class Drawing {
  readonly pen: PlainPen;
  private readonly levels: Level[] = [];
  /** One for each depth, as a buffer for each container would be slow to make. */
  private readonly branches: PlainPen[] = [];

  constructor(
    private readonly index: JsonIndex<JsonText>,
    private readonly options: TreeOptions,
  ) {
    this.pen = new PlainPen(index.text);
    const { end, count } = index.extentOf(index.rootStart);
    if (opens(codeAt(index.text, index.rootStart))) this.writeContainer(index.rootStart, count);
    else this.writeScalar(index.rootStart, end);
    this.endLine();
  }

  /** Says whether there is more to draw. */
  fillChunk(): boolean {
    const { pen, levels } = this;
    for (let level = levels.at(-1); level; level = levels.at(-1)) {
      const depth = levels.length;
      if (level.written === level.count) levels.pop();
      while (levels.length === depth && level.written < level.count) {
        if (pen.position >= CHUNK_LENGTH) return true;
        this.writeMember(level);
        if (level.count - level.written > RUN_LENGTH) this.writeRun(level);
      }
    }
    return false;
  }

  private writeMember(level: Level): void {
    const { pen } = this;
    const { members, branch } = level;
    members.next();
    level.written++;
    if (!level.isPrepared || level.written === level.count) this.prepareBranch(level);
    pen.append(branch);
    if (members.hasKeys) this.writeKey(members);
    else level.isPrepared = branch.countUp(branch.position - '] '.length);
    if (members.isContainer) this.writeContainer(members.start, members.count, level);
    else this.writeScalar(members.start, members.end);
    this.endLine();
  }

  private writeRun(level: Level): void {
    const { members, branch, written } = level;
    if (members.hasKeys || members.isContainer || this.options.colour || written < RUN_LENGTH || !level.isPrepared)
      return;
    level.written += this.pen.writePlainItems(members, branch, RUN_LENGTH - 1 - (written % RUN_LENGTH));
  }

  private prepareBranch(level: Level): void {
    const { branch, indent, members, written, count } = level;
    branch.position = 0;
    this.paint('faint', branch);
    branch.write(indent);
    branch.write(written === count ? '└─' : '├─');
    this.paint('none', branch);
    branch.write(members.hasKeys ? ' ' : ` [${written - 1}] `);
    if (members.hasKeys) this.paint('key', branch);
    level.isPrepared = true;
  }

  private writeKey({ text, keyStart, keyEnd }: Members): void {
    writeKey(this.pen, text, keyStart, keyEnd, keyEnd - keyStart);
    this.paint('none');
    this.pen.write(': ');
  }

  private writeScalar(start: number, end: number): void {
    if (this.options.colour) this.paint(kindAt(this.index.text, start));
    this.pen.copyWhole(start, end);
  }

  private endLine(): void {
    if (this.options.colour) this.paint('none');
    this.pen.writeByte(LINE_FEED);
  }

  /** Queues its members if they are to be shown. */
  private writeContainer(start: number, count: number, parent?: Level): void {
    const { pen, index, levels } = this;
    if (count === 0) {
      pen.write(sizeLabel(index.text, start, count));
    } else if (levels.length >= this.options.depth) {
      pen.write(sizeLabel(index.text, start, count));
      pen.writeByte(SPACE);
      this.paint('faint');
      writePreview(pen, index, start, count);
    } else {
      this.paint('faint');
      pen.write(sizeLabel(index.text, start, count));
      const indent = parent ? parent.indent + (parent.written === parent.count ? '   ' : '│  ') : '';
      const branch = (this.branches[levels.length] ??= new PlainPen(index.text));
      levels.push({ members: index.members(start), count, indent, branch, isPrepared: false, written: 0 });
    }
  }

  private paint(style: keyof typeof ANSI_CODES, writer: PlainPen = this.pen): void {
    if (this.options.colour) writer.write(`\x1b[${ANSI_CODES[style]}m`);
  }
}

// JSON_OBJECT, JSON_ARRAY and their aggregates.
import { toJsonType } from '../../json/json-type';
import type { Expression } from '../../sql/syntax';
import type { Bound } from '../binding/bound';
import { Refusal, SqlFailure, valueOrThrow } from '../failure';
import { joinWithinLimit } from '../limits';
import { JSON_TYPE, NVARCHAR_MAX, isClr, type DataType } from '../types/data-type';
import { asText, type Arguments, type FunctionTable } from './arguments';
import { bindAggregate } from './grouped';
import { quoteJson, writeJson } from './json-writer';

const COLLECTOR_MODIFIERS = ['onNull', 'returning', 'orderBy', 'over', 'isDistinct'] as const;

export const JSON_BUILDERS: FunctionTable = {
  JSON_ARRAY: { arity: [0, Infinity], modifiers: ['onNull', 'returning'], bind: bindConstructor },
  JSON_OBJECT: { arity: [0, Infinity], modifiers: ['onNull', 'returning'], bind: bindConstructor },
  JSON_ARRAYAGG: { arity: [1, 1], modifiers: COLLECTOR_MODIFIERS, bind: bindCollector },
  JSON_OBJECTAGG: { arity: [1, 1], modifiers: COLLECTOR_MODIFIERS, bind: bindCollector },
};

/** An element, or a key with its value. */
interface Child {
  readonly isJsonType: boolean;
  readonly write: () => Written;
}

/** Nothing for a NULL that is left out. */
type Written = string | undefined;

function bindConstructor(args: Arguments): Bound {
  const children = args.call.args.map((argument) => bindChild(argument, args));
  const { type, build } = container(args, children);
  return { type, mark: 'json', evaluate: () => build(children.map(({ write }) => write())) };
}

function bindCollector(args: Arguments): Bound {
  const afterOperand = args.scope.environment.text.slice(args.written(0).end, args.call.end);
  // A server was seen to accept this clause here, and to ignore it.
  if (/\bWITHIN\s+GROUP\b/i.test(afterOperand)) throw new Refusal(`WITHIN GROUP in ${args.name}`);
  if (args.call.orderBy?.length && buildsObject(args)) throw new SqlFailure(156, `${args.name} takes no ORDER BY.`);
  if (args.call.isDistinct) {
    throw buildsObject(args)
      ? new Refusal(`DISTINCT in ${args.name}`)
      : new SqlFailure(313, `${args.name} takes no DISTINCT.`);
  }
  return bindAggregate(args, () => {
    const child = bindChild(args.written(0), args);
    const { type, build } = container(args, [child]);
    return {
      type,
      mark: 'json',
      input: child.write,
      start() {
        const written: Written[] = [];
        return {
          add: (text: Written) => written.push(text),
          result: () => (written.length > 0 ? build(written) : null),
        };
      },
    };
  });
}

function bindChild(argument: Expression, args: Arguments): Child {
  const { name, call, scope } = args;
  const isPair = argument.kind === 'pair';
  if (isPair !== buildsObject(args)) {
    throw new SqlFailure(102, isPair ? `${name} takes no keys.` : `${name} needs a colon between a key and its value.`);
  }
  const key = isPair ? asText(refuseClr(scope.value(argument.key)), name) : undefined;
  const operand = refuseClr(scope.value(isPair ? argument.value : argument));
  const keepsNull = call.onNull ? call.onNull === 'NULL' : isPair;
  return {
    isJsonType: operand.type.family === 'json',
    write() {
      const keyText = key?.evaluate();
      if (keyText === null) throw new SqlFailure(13638, `A key in ${name} is NULL.`);
      const value = operand.evaluate();
      if (value === null && !keepsNull) return undefined;
      const written = value === null ? 'null' : writeJson(value, operand);
      return typeof keyText === 'string' ? `${quoteJson(keyText)}:${written}` : written;
    },
  };
}

function container(
  args: Arguments,
  children: readonly Child[],
): { type: DataType; build: (all: readonly Written[]) => string } {
  const { returning } = args.call;
  if (returning && returning.name !== 'json') throw new SqlFailure(102, `${args.name} takes only RETURNING json.`);
  const holdsJsonType = children.some(({ isJsonType }) => isJsonType);
  return {
    type: returning ? JSON_TYPE : NVARCHAR_MAX,
    build(all) {
      const written = all.filter((child) => child !== undefined);
      const inside = joinWithinLimit(written, ',');
      const text = buildsObject(args) ? `{${inside}}` : `[${inside}]`;
      if (returning) return valueOrThrow(toJsonType(text));
      // The documentation says text, and a server was seen to give json: answer only where the two agree.
      if (holdsJsonType && valueOrThrow(toJsonType(text)) !== text) throw new Refusal(`a json value in ${args.name}`);
      return text;
    },
  };
}

function buildsObject({ name }: Arguments): boolean {
  return name.startsWith('JSON_OBJECT');
}

function refuseClr(operand: Bound): Bound {
  if (isClr(operand.type)) throw new SqlFailure(13666, `A ${operand.type.name} value cannot be written as JSON.`);
  return operand;
}

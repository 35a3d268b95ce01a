#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Argument, Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { GENERATE_KINDS, type GenerateOptions, type Kind } from '../core/generate/kinds';
import type { Parameter } from '../core/run/runner';
import { messageOf } from '../io/errors';
import { version } from '../package.json';
import type { CheckOptions } from './check';
import type { PullOptions } from './pull';
import type { RunOptions } from './run';
import { Exit, tell } from './terminal';

// Each command's code is loaded when it runs, so that none pays for the start of another.
const program = new Command('tsql-json')
  .description('Checks, runs, shows and generates JSON in T-SQL. A FILE or PATH of - is standard input.')
  .version(version)
  .showHelpAfterError('(add --help for usage)')
  .configureOutput({ outputError: (message, write) => write(withoutValue(message)) })
  .exitOverride();

program
  .command('check')
  .description('report mistakes in how scripts use JSON')
  .argument('<PATH...>', 'files, or folders to search for .sql files')
  .addOption(
    new Option('--format <format>', 'how to print findings').choices(['text', 'json', 'sarif']).default('text'),
  )
  .option('--fix', 'mend what has only one reading, in place')
  .option('--max-warnings <N>', 'also fail on more than N warnings', wholeNumber)
  .action(async (paths: string[], options: CheckOptions) =>
    finish(await (await import('./check')).check(paths, options)),
  );

program
  .command('run')
  .description('run a script: in the offline preview, unless a connection is given')
  .argument('<FILE>', 'a T-SQL script')
  .addOption(new Option('--connection <STRING>', 'an ADO.NET connection string').env('TSQL_JSON_CONNECTION'))
  .option('--param <NAME=VALUE>', 'a value for a variable that the script does not declare (repeatable)', addParameter)
  .option('--allow-writes', 'let the script change data or objects on the server')
  .addOption(
    new Option('--format <format>', 'how to print results').choices(['tree', 'json', 'results']).default('tree'),
  )
  .action(async (file: string, options: RunOptions) => finish(await (await import('./run')).run(file, options)));

program
  .command('tree')
  .description('show a JSON file as a tree')
  .argument('<FILE>', 'a JSON file')
  .option('--depth <N>', 'open only N levels', wholeNumber)
  .action(async (file: string, { depth = Infinity }: { depth?: number }) =>
    finish(await (await import('./tree')).tree(file, depth)),
  );

program
  .command('generate')
  .description('write SQL from a JSON sample or from a CREATE TABLE script')
  .addArgument(new Argument('<KIND>', 'what to write').choices(GENERATE_KINDS))
  .argument('<FILE>', 'a JSON sample for openjson and table; else a script with CREATE TABLE')
  .option('--table <NAME>', 'the table to use, or the name to give a new one')
  .option('--omit <COLUMN...>', 'columns to leave out')
  .action(async (kind: Kind, file: string, options: GenerateOptions) =>
    finish(await (await import('./generate')).generate(kind, file, options)),
  );

program
  .command('pull')
  .description("save the shapes of a database's JSON columns as JSON Schema, and list them in tsql-json.json")
  .addOption(new Option('--connection <STRING>', 'an ADO.NET connection string').env('TSQL_JSON_CONNECTION'))
  .action(async (options: PullOptions) => finish(await (await import('./pull')).pull(options)));

program
  .command('lsp')
  .description('start the language server, for any editor')
  .requiredOption('--stdio', 'talk over standard input and output')
  .addOption(new Option('--clientProcessId <id>').hideHelp())
  // The server is a bundle of its own, and reads these options itself.
  .action(() => void createRequire(__filename)('./server.js'));

// A reader such as `head` may stop early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') tell(`tsql-json: cannot write the output: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? undefined : Exit.Trouble);
});

program.parseAsync().catch((error: unknown) => {
  if (!(error instanceof CommanderError)) tell(`tsql-json: ${messageOf(error)}`);
  finish(error instanceof CommanderError && error.exitCode === 0 ? Exit.Success : Exit.Trouble);
});

function finish(exit: Exit): void {
  process.exitCode = exit;
}

/** What follows a mistyped `--connection=` holds a password. */
function withoutValue(message: string): string {
  return message.replace(/^(error: unknown (?:option|command) '[^=]*=)[^]*'/, "$1…'");
}

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number, 0 or more.');
  return Number(text);
}

function addParameter(text: string, earlier: readonly Parameter[] = []): Parameter[] {
  const [, name, value] = /^@?([\p{L}\p{N}_#$]+)=(.*)$/su.exec(text) ?? [];
  if (name === undefined || value === undefined) throw new InvalidArgumentError('It must look like id=7.');
  return [...earlier, { name: `@${name}`, value }];
}

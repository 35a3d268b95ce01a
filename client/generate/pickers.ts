// Each gives undefined if the user cancels.
import * as vscode from 'vscode';
import { nameOf, type Table, type TableName } from '../../core/generate/table/table';
import { typeText } from '../../core/generate/table/types';
import { counted, printable } from '../../core/json/strings';
import { describeTables, listTables } from '../../core/pull/ask';
import { activeSqlFile } from '../active-file';
import type { Connections } from '../connections/connections';
import { withoutIcons } from '../labels';
import { workspaceTables } from './workspace-tables';

const CATALOG_SECONDS = 30;

interface TablesItem extends vscode.QuickPickItem {
  readonly load: () => Promise<readonly Table[] | undefined> | readonly Table[];
}

export async function pickKind<Kind extends string>(
  kinds: Readonly<Record<Kind, string>>,
  title: string,
): Promise<Kind | undefined> {
  const items = (Object.keys(kinds) as Kind[]).map((label) => ({ label, description: kinds[label] }));
  const options = { title, placeHolder: 'What to write', matchOnDescription: true, ignoreFocusOut: true };
  return (await vscode.window.showQuickPick(items, options))?.label;
}

/** The server is asked only if the user chooses it. */
export async function pickTables(connections: Connections, offersAll: boolean): Promise<readonly Table[] | undefined> {
  const document = activeSqlFile();
  const target = connections.target(document);
  const database: TablesItem = {
    label: `$(database) From ${target ? plain(target.database ?? 'the default database') : 'a database'}…`,
    description: target ? plain(target.server) : 'choose a connection',
    alwaysShow: true,
    load: async () =>
      target || (await connections.choose(document)) ? pickFromCatalog(connections, document, offersAll) : undefined,
  };
  const items = workspaceTables(document).then((scripts) => [
    ...scripts.flatMap(({ path, tables }) => [
      ...tables.map((table) => ({ label: plain(nameOf(table)), description: plain(path), load: () => [table] })),
      ...(offersAll && tables.length > 1
        ? [{ label: allLabel(tables), description: plain(path), load: () => tables }]
        : []),
    ]),
    database,
  ]);
  return pickAndLoad(items, 'A table from a CREATE TABLE in the workspace, or from a database');
}

export async function pickOmittedColumns({ columns }: Table): Promise<string[] | undefined> {
  const items = columns
    .filter(({ isHidden }) => !isHidden)
    .map(({ name, type, filledBy }) => ({
      name,
      label: plain(name),
      description: plain([type && typeText(type), filledBy].filter(Boolean).join(', ')),
      picked: true,
    }));
  const options = { placeHolder: 'Untick the columns to leave out, then press Enter', ignoreFocusOut: true };
  const kept = await vscode.window.showQuickPick(items, { ...options, canPickMany: true });
  return kept && items.filter((item) => !kept.includes(item)).map(({ name }) => name);
}

async function pickFromCatalog(
  connections: Connections,
  document: vscode.Uri | undefined,
  offersAll: boolean,
): Promise<readonly Table[] | undefined> {
  const runner = await connections.lookUpRunner(document, { mayPrompt: true, timeLimitSeconds: CATALOG_SECONDS });
  if (!runner) return undefined;
  const describe = async (name?: TableName): Promise<Table[]> => {
    const tables = await describeTables(runner, name);
    if (tables.length === 0) throw new Error(`The database no longer shows ${name ? nameOf(name) : 'any table'}.`);
    return tables;
  };
  const items = listTables(runner).then((names) => {
    if (names.length === 0) throw new Error('The database has no table that this login can see.');
    return [
      ...names.map((name) => ({ label: plain(nameOf(name)), load: () => describe(name) })),
      ...(offersAll && names.length > 1 ? [{ label: allLabel(names), load: () => describe() }] : []),
    ];
  });
  return pickAndLoad(items, 'A table of the database');
}

async function pickAndLoad(items: Promise<TablesItem[]>, placeHolder: string): Promise<readonly Table[] | undefined> {
  const item = await vscode.window.showQuickPick(items, {
    placeHolder,
    matchOnDescription: true,
    ignoreFocusOut: true,
  });
  return item?.load();
}

function allLabel({ length }: readonly unknown[]): string {
  return `All ${counted(length, 'table')}`;
}

function plain(text: string): string {
  return withoutIcons(printable(text));
}

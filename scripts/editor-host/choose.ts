import { messageOf } from '../../io/errors';
import { desktopHost } from './desktop';
import type { EditorHost } from './host';
import { serverHost } from './server';

/** Desktop VS Code where it can be had and shown, else code-server. `TSQL_JSON_EDITOR` insists on one of them. */
export async function chooseHost(): Promise<EditorHost> {
  const host = await hostFor(process.env.TSQL_JSON_EDITOR ?? '');
  console.log(`Editor host: ${host.name}`);
  return host;
}

async function hostFor(choice: string): Promise<EditorHost> {
  if (choice === 'desktop') return desktopHost();
  if (choice === 'code-server') return serverHost();
  if (choice !== '') throw new Error(`TSQL_JSON_EDITOR is "${choice}", but must be "desktop" or "code-server".`);
  try {
    return await desktopHost();
  } catch (error) {
    console.log(`Desktop VS Code is not available: ${messageOf(error)}`);
    return serverHost();
  }
}

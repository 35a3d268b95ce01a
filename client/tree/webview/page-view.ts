import { counted } from '../../../core/json/strings';
import { placeName } from '../../../core/run/runner';
import type { Origin, Page, Sheet } from '../messages';
import { element, span } from './dom';
import { listen, tellPanel } from './host';
import { iconButton } from './icons';
import { longText } from './long-text';
import { menuButton, type MenuGroups } from './menu';
import { emptyState, errorNotice, needsServerState, notice } from './notices';
import { sheetView } from './sheet-view';
import { Tabs } from './tabs';

/** The whole page for one run, file or literal. */
export function pageView(page: Page): HTMLElement {
  const { origin, fileName, errors, moreErrors, interruption, messages, sheetTitles } = page;
  let body: Sheet['body'] | undefined;
  const save = menuButton('save', 'Save or open the result', () => exportMenu(body?.kind === 'tree'));
  save.disabled = true;
  const holder = element('div', { class: 'stack' }, sheetTitles.length === 0 && withoutSheets(page));
  const tabs = sheetTitles.length > 1 && new Tabs('Result sets', sheetTitles, holder, selectSheet);

  listen('sheet', ({ sheet }) => {
    ({ body } = sheet);
    save.disabled = body.kind !== 'tree' && body.kind !== 'text';
    if (tabs) tabs.mark(sheet.number);
    holder.replaceChildren(sheetView(sheet));
  });

  return element(
    'main',
    {},
    element(
      'header',
      {},
      originBadge(origin),
      span('file-name', fileName),
      page.canRunAgain && againButton(origin),
      save,
    ),
    element(
      'div',
      { class: 'notices' },
      interruption !== undefined && notice('warning', 'Interrupted', interruption),
      ...errors.map(errorNotice),
      moreErrors > 0 && notice('error', `And ${counted(moreErrors, 'more error')}`),
    ),
    tabs && tabs.element,
    holder,
    messages &&
      element(
        'details',
        { class: 'messages', open: '' },
        element('summary', {}, counted(messages.count, 'message')),
        longText('Messages', messages.excerpt),
      ),
  );
}

function selectSheet(number: number): void {
  tellPanel({ type: 'selectSheet', number });
}

function originBadge(origin: Origin): HTMLElement {
  const badge = (kind: string, name: string, title: string): HTMLElement =>
    element('span', { class: `origin ${kind}`, title }, name);
  switch (origin.kind) {
    case 'preview':
      return badge('offline', 'Offline preview', 'Computed by the extension. No server took part.');
    case 'file':
      return badge('text', 'File', 'The text of the file. Nothing was run.');
    case 'literal':
      return badge('text', `String on line ${origin.line}`, 'The text of the string. Nothing was run.');
    case 'server': {
      const name = placeName(origin);
      return badge('server', name, `Run on ${name}`);
    }
  }
}

function againButton({ kind }: Origin): HTMLElement {
  const again = iconButton('again', kind === 'file' || kind === 'literal' ? 'Read again' : 'Run again', () => {
    if (again.ariaDisabled === 'true') return;
    // Not `disabled`, which would drop the keyboard focus.
    again.ariaDisabled = 'true';
    tellPanel({ type: 'runAgain' });
  });
  listen('ranAgain', () => (again.ariaDisabled = 'false'));
  return again;
}

function exportMenu(canIndent: boolean): MenuGroups {
  const verbs = { editor: 'Open', file: 'Save', clipboard: 'Copy' } as const;
  return (['editor', 'file', 'clipboard'] as const).map((to) =>
    (canIndent ? [true, false] : [false]).map((isIndented) => ({
      label: `${verbs[to]} ${isIndented ? 'indented' : 'raw'}${to === 'file' ? '…' : ''}`,
      run: () => tellPanel({ type: 'export', to, isIndented }),
    })),
  );
}

function withoutSheets({ needsServer, errors, interruption }: Page): HTMLElement {
  if (needsServer) return needsServerState(needsServer.construct, needsServer.line);
  const hasFinished = errors.length === 0 && interruption === undefined;
  return emptyState('No result', hasFinished && element('p', {}, 'The script ran, and selected nothing.'));
}

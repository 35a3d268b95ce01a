import * as vscode from 'vscode';
import type { Profile, ProfileStore } from './profile-store';

/** By the file's URI: a profile's id, or null for the offline preview. */
type Choices = Readonly<Record<string, string | null | undefined>>;

const DEFAULT_KEY = 'tsqlJson.activeConnection';
const CHOICES_KEY = 'tsqlJson.fileConnections';

/** Where each file runs. It is the editor's own state, which no file in the workspace can set. */
export class FileTargets {
  constructor(
    private readonly state: vscode.Memento,
    private readonly store: ProfileStore,
    private readonly onChange: () => void,
  ) {}

  /** A file whose connection was removed runs in the preview, never on some other server. */
  profileOf(file: vscode.Uri | undefined): Profile | undefined {
    if (!vscode.workspace.isTrusted) return undefined;
    const own = file && this.choices()[file.toString()];
    const id = own === undefined ? this.state.get<string>(DEFAULT_KEY) : own;
    return this.store.all().find((profile) => profile.id === id);
  }

  /** Without a file, it sets the default for the files that have no choice of their own. */
  async choose(file: vscode.Uri | undefined, profile: Profile | undefined): Promise<void> {
    if (file) await this.state.update(CHOICES_KEY, { ...this.choices(), [file.toString()]: profile?.id ?? null });
    else await this.state.update(DEFAULT_KEY, profile?.id);
    this.onChange();
  }

  async forget(file: vscode.Uri): Promise<void> {
    const { [file.toString()]: choice, ...others } = this.choices();
    if (choice === undefined) return;
    await this.state.update(CHOICES_KEY, others);
    this.onChange();
  }

  /** Files or whole folders were renamed. */
  async follow(renames: vscode.FileRenameEvent['files']): Promise<void> {
    const kept = new Map(Object.entries(this.choices()));
    const moved = new Map<string, Choices[string]>();
    for (const [file, choice] of kept) {
      const rename = renames.find(({ oldUri }) => `${file}/`.startsWith(`${oldUri.toString()}/`));
      if (!rename) continue;
      kept.delete(file);
      moved.set(rename.newUri.toString() + file.slice(rename.oldUri.toString().length), choice);
    }
    // The moved ones win: a file that was deleted or replaced may have left a choice under the new name.
    await this.state.update(CHOICES_KEY, Object.fromEntries([...kept, ...moved]));
    this.onChange();
  }

  private choices(): Choices {
    return this.state.get<Choices>(CHOICES_KEY, {});
  }
}

import * as vscode from 'vscode';
import { messageOf } from '../io/errors';

export function showError(error: unknown): void {
  void vscode.window.showErrorMessage(withoutLinks(messageOf(error)));
}

/** A notification turns `[text](target)` into a link, and a link can run a command. */
export function withoutLinks(message: string): string {
  return message.replaceAll('](', '] (');
}

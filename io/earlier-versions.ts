/** Source control and local history open a file's earlier text as a document, which is no second script. */
export function isEarlierVersion(uri: string): boolean {
  return /^(?:git|gitlens|pr|review|vscode-local-history):/.test(uri);
}

const FOR_A_CLONE = /^<!-- clone -->\r?\n[^]*?^<!-- \/clone -->\s*/gm;
const RELATIVE_PICTURE = /^!\[[^\]]*\]\((?!https:)[^)]*\)\s*/gm;
const RELATIVE_LINK = /\[([^\]]*)\]\((?!https:)[^)]*\)/g;

/**
 * The README as VS Code and the marketplaces show it, to people who have no clone. They load pictures and follow links
 * only over the web, so without a public address those are left out, rather than shown broken.
 */
export function extensionPage(readme: string, hasAddress: boolean): string {
  const page = readme.replace(FOR_A_CLONE, '');
  return hasAddress ? page : page.replace(RELATIVE_PICTURE, '').replace(RELATIVE_LINK, '$1');
}

import { element, escapeMarkup } from '@echosift/drawing';

/** Plain text. The first `wordColumns` columns are words, and the rest numbers. */
export interface Table {
  readonly title: string;
  readonly note?: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
  readonly wordColumns: number;
}

export const plain = (tag: string, words: string, className?: string): string =>
  element(tag, { class: className }, escapeMarkup(words));

export function section(title: string, note: string | undefined, ...content: readonly string[]): string {
  return element('section', {}, plain('h2', title), note ? plain('p', note, 'note') : '', ...content);
}

export function tableSection({ title, note, columns, rows, wordColumns }: Table): string {
  const cells = (tag: string, row: readonly string[]): string[] =>
    row.map((cell, column) => plain(tag, cell, column < wordColumns ? 'words' : undefined));
  const body = rows.map((row, index) => {
    const goesOn = wordColumns > 1 && row[0] === rows[index - 1]?.[0];
    return element(
      'tr',
      { class: goesOn ? 'goes-on' : undefined },
      ...cells('td', goesOn ? row.with(0, '') : row),
    );
  });
  const head = element('thead', {}, element('tr', {}, ...cells('th', columns)));
  const table = element('table', {}, head, element('tbody', {}, body.join('')));
  return section(title, note, element('div', { class: 'scrolls' }, table));
}

/** Sentences, each marked by its tone. */
export function findingsSection(
  findings: readonly { readonly tone: 'good' | 'bad' | 'plain' | 'warning'; readonly text: string }[],
): string {
  return element('ul', { class: 'findings' }, ...findings.map(({ tone, text }) => plain('li', text, tone)));
}

/** Cells of plain text. The first `wordColumns` columns hold words, and the rest numbers. */
export interface Table {
  readonly title: string;
  readonly note?: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
  readonly wordColumns: number;
}

export function formatShare(share: number = Number.NaN): string {
  return Number.isFinite(share) ? `${(100 * share).toFixed(1)} %` : '-';
}

export function formatScore(score: number = Number.NaN): string {
  return Number.isFinite(score) ? score.toFixed(3) : '-';
}

/** The paths without the folder that they all lie in. */
export function shortenPaths(paths: readonly string[]): string[] {
  const folders = (paths[0] ?? '').split(/(?<=[/\\])/).slice(0, -1);
  while (!paths.every((path) => path.startsWith(folders.join('')))) folders.pop();
  return paths.map((path) => path.slice(folders.join('').length));
}

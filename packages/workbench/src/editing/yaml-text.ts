// Edits of YAML text that leave the user's comments and layout as they are.
import {
  type Document,
  isAlias,
  isCollection,
  isMap,
  isNode,
  isScalar,
  isSeq,
  parseDocument,
  stringify,
} from 'yaml';

export type YamlPath = readonly (string | number)[];

/** Follows aliases, and takes keys in any letter case, as rule sets do. */
function findNode(document: Document, path: YamlPath): unknown {
  const follow = (node: unknown): unknown => (isAlias(node) ? node.resolve(document) : node);
  return path.reduce((parent: unknown, key) => {
    if (isSeq(parent)) return follow(parent.items[Number(key)]);
    if (!isMap(parent)) return undefined;
    const isLoosely = (pair: { key: unknown }): boolean =>
      String(pair.key).toLowerCase() === String(key).toLowerCase();
    return follow(
      (parent.items.find((pair) => String(pair.key) === key) ?? parent.items.find(isLoosely))?.value,
    );
  }, document.contents);
}

/** The value is written at its place in the document's source, so that no other character of the text moves. */
export function setYamlValue(text: string, path: YamlPath, value: unknown): string {
  const document = parseDocument(text);
  const splice = (start: number, end: number, written: string): string =>
    text.slice(0, start) + written + text.slice(end);
  const node = findNode(document, path);
  if (((isScalar(node) && node.value !== null) || (isCollection(node) && node.flow)) && node.range)
    return splice(node.range[0], node.range[1], formatValue(value));
  const parent = findNode(document, path.slice(0, -1));
  if (node === undefined && parent === undefined && path.length > 1)
    return setYamlValue(text, path.slice(0, -1), { [path[path.length - 1]]: value });
  const last = isMap(parent) ? parent.items.at(-1) : undefined;
  if (
    node === undefined &&
    isMap(parent) &&
    isNode(last?.key) &&
    isNode(last.value) &&
    last.key.range &&
    last.value.range
  ) {
    const entry = `${formatValue(path.at(-1))}: ${formatValue(value)}`;
    if (parent.flow) return splice(last.value.range[1], last.value.range[1], `, ${entry}`);
    const indent = ' '.repeat(last.key.range[0] - text.lastIndexOf('\n', last.key.range[0]) - 1);
    const lineEnd = `${text}\n`.indexOf('\n', last.value.range[1] - 1);
    return splice(lineEnd, lineEnd, `\n${indent}${entry}`);
  }
  // What is left replaces a block or fills an empty mapping. The library keeps the comments, and lays out the text anew.
  document.setIn(path, document.createNode(value));
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}

export function setYamlValues(text: string, changes: readonly (readonly [YamlPath, unknown])[]): string {
  return changes.reduce((edited, [path, value]) => setYamlValue(edited, path, value), text);
}

/** On one line, and safe both inside braces and outside them. */
function formatValue(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(formatValue).join(', ')}]`;
  if (typeof value === 'object' && value !== null)
    return `{ ${Object.entries(value)
      .map(([key, part]) => `${formatValue(key)}: ${formatValue(part)}`)
      .join(', ')} }`;
  const written = stringify(value, { lineWidth: 0 }).trimEnd();
  return /[,[\]{}\n]/.test(written) ? JSON.stringify(value) : written;
}

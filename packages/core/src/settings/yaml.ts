import { CST, isAlias, isMap, isNode, isScalar, isSeq, Lexer, LineCounter, parseDocument } from 'yaml';
import { decodeText } from './decode-text.ts';
import { type Faults, SettingsError } from './faults.ts';
import { mappingOf, type Place, type Setting, settingOf } from './setting.ts';

export const YAML_LIMITS = {
  bytes: 1 << 20,
  values: 200_000,
  aliases: 1000,
  nesting: 32,
  extendsDepth: 16,
} as const;

/** Reads YAML as data that remembers its places. Undefined after adding its faults. */
export function parseYaml(content: Uint8Array | string, origin: Place, faults: Faults): Setting | undefined {
  if (content.length > YAML_LIMITS.bytes) {
    return faults.add(origin, `is larger than the limit of ${YAML_LIMITS.bytes} bytes for YAML`);
  }
  const decoded = decodeText(typeof content === 'string' ? Buffer.from(content) : content);
  if ('fault' in decoded) return faults.add({ ...origin, line: decoded.line }, decoded.fault);
  try {
    return parseText(replaceTabIndents(decoded.text, origin), origin);
  } catch (error) {
    if (!(error instanceof SettingsError)) throw error;
    for (const { at, message } of error.faults) faults.add(at, message);
    return undefined;
  }
}

function refuse(at: Place, message: string): never {
  throw new SettingsError([{ at, message }]);
}

/** Tabs alone show the nesting as well as spaces do. Mixed with spaces, it depends on the editor. */
function replaceTabIndents(text: string, origin: Place): string {
  const lines = text.replaceAll('\u00a0', ' ').split('\n');
  const indents = lines.map((line) => (/^\s*(#|$)/.test(line) ? '' : line.slice(0, line.search(/\S/))));
  const tabbed = indents.findIndex((indent) => indent.includes('\t'));
  if (tabbed >= 0 && indents.some((indent) => indent.includes(' '))) {
    refuse(
      { ...origin, line: tabbed + 1, column: 1 },
      'the file is indented with both tabs and spaces. Use spaces alone.',
    );
  }
  return lines.map((line) => line.replace(/^\t+/, (tabs) => '  '.repeat(tabs.length))).join('\n');
}

/** Counted from the tokens, as the library's tree of too many values would fill a small heap. */
function hasTooManyValues(text: string): boolean {
  if (text.length <= YAML_LIMITS.values) return false;
  let count = 0;
  for (const token of new Lexer().lex(text)) {
    if (/scalar$|^flow-.*start$|^alias$/.test(CST.tokenType(token) ?? '') && ++count > YAML_LIMITS.values)
      return true;
  }
  return false;
}

function parseText(text: string, origin: Place): Setting {
  if (hasTooManyValues(text)) refuse(origin, TOO_MANY);
  const lineCounter = new LineCounter();
  const locateOffset = (offset: number): Place => {
    const { line, col } = lineCounter.linePos(offset);
    return { ...origin, line, column: col };
  };
  // The library's check for repeated keys is quadratic, so `convert` does that.
  const document = parseDocument(text, { lineCounter, prettyErrors: false, uniqueKeys: false });
  const [problem] = [...document.errors, ...document.warnings];
  if (problem) refuse(locateOffset(problem.pos[0]), describeSyntaxError(problem.code, problem.message));

  const seen = { values: 0, aliases: 0 };
  function convert(node: unknown, depth: number, parentAt: Place): Setting {
    const at = isNode(node) && node.range ? locateOffset(node.range[0]) : parentAt;
    if (depth > YAML_LIMITS.nesting) refuse(at, TOO_DEEP);
    if (++seen.values > YAML_LIMITS.values) refuse(at, TOO_MANY);
    if (isAlias(node)) {
      if (++seen.aliases > YAML_LIMITS.aliases)
        refuse(at, `uses more than the limit of ${YAML_LIMITS.aliases} aliases`);
      return convert(
        node.resolve(document) ?? refuse(at, `no anchor is called &${node.source}`),
        depth + 1,
        at,
      );
    }
    if (isSeq(node)) {
      const items = node.items.map((item) => convert(item, depth + 1, at));
      return { at, value: items.map((item) => item.value), parts: new Map(Object.entries(items)) };
    }
    if (!isMap(node)) return settingOf(isScalar(node) ? node.value : null, at);
    const entries = new Map<string, Setting>();
    for (const pair of node.items) {
      const { value: key, at: keyAt } = convert(pair.key, depth + 1, at);
      if (typeof key === 'object') refuse(keyAt, 'a key must be a plain word');
      if (entries.has(String(key))) refuse(keyAt, `"${key}" is given twice`);
      entries.set(String(key), { ...convert(pair.value, depth + 1, keyAt), keyAt });
    }
    return mappingOf(entries, { at });
  }
  return convert(document.contents, 0, origin);
}

const TOO_MANY = `has more than the limit of ${YAML_LIMITS.values} values`;
const TOO_DEEP = `is nested deeper than the limit of ${YAML_LIMITS.nesting} levels`;

function describeSyntaxError(code: string, message: string): string {
  if (code === 'RESOURCE_EXHAUSTION') return TOO_DEEP;
  if (code === 'MULTIPLE_DOCS') return 'holds more than one YAML document';
  return `not valid YAML: ${message}`;
}

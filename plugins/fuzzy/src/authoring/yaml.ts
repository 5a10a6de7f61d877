import type { RuleSetData } from '@echosift/core';
import { Document, isMap, isScalar, visit } from 'yaml';
import { TOP_KEYS } from '../language/keys.ts';

/** Keys that start a paragraph. */
const SECTIONS = ['inputs', 'aggregator', 'classes', 'vetoes', 'guards', 'fallbacks', 'bands'];
/** A longer mapping has a line for each key. */
const MAX_INLINE_CHARACTERS = 80;

/** A rule set as a person would lay it out, under an optional comment. Numbers are not rounded. */
export function ruleSetYaml(rules: RuleSetData, comment?: string): string {
  const order = [...new Set(['version', 'description', 'citation', 'band', ...Object.keys(TOP_KEYS)])];
  const entries = Object.entries({ version: 1, ...rules }).sort(
    ([a], [b]) => order.indexOf(a) - order.indexOf(b),
  );
  const document = new Document(Object.fromEntries(entries), { aliasDuplicateObjects: false });
  document.commentBefore = comment?.replace(/^/gm, ' ') ?? null;
  visit(document, {
    Seq(_key, list) {
      list.flow = true;
    },
    Map(_key, map, ancestors) {
      const isLeaf = ancestors.length > 1 && !map.items.some(({ value }) => isMap(value));
      map.flow = isLeaf && JSON.stringify(map).length <= MAX_INLINE_CHARACTERS;
    },
    Pair(_key, { key }, ancestors) {
      if (ancestors.length === 2 && isScalar(key)) key.spaceBefore = SECTIONS.includes(String(key.value));
    },
  });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}

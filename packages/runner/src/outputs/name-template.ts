// Output names from the scan itself, such as `{site}/{date}/{site}_{time}`.
import { join } from 'node:path';
import { suggest } from '@echosift/core';
import { UsageError } from '../usage-error.ts';
import type { ScanRecord } from './scan-record.ts';

const PLACEHOLDER = /\{([^{}]*)\}/g;
const MAX_WORD_LENGTH = 64;

/** Where each placeholder lies in `20240601T120000Z`. */
const TIME_SLICES: Readonly<Record<string, readonly [start: number, end: number]>> = {
  time: [0, 16],
  date: [0, 8],
  year: [0, 4],
  month: [4, 6],
  day: [6, 8],
  hour: [9, 11],
  minute: [11, 13],
  second: [13, 15],
};

const PLACEHOLDERS = ['site', 'pipeline', 'name', ...Object.keys(TIME_SLICES)];

/** Such as `20240601T120000Z`. */
export function compactTime(timeMs: number): string {
  return (new Date(timeMs).toJSON() ?? new Date(0).toJSON()).replace(/[-:]|\.\d+/g, '');
}

/** Throws a `UsageError` unless every name that the template gives lies in the output folder. */
export function checkNameTemplate(template: string): void {
  const refuse = (reason: string): never => {
    throw new UsageError(`the name template "${template}" ${reason}`);
  };
  for (const [, word] of template.matchAll(PLACEHOLDER))
    if (!PLACEHOLDERS.includes(word))
      refuse(`has the unknown placeholder {${word}}. ${suggest(word, PLACEHOLDERS)}`);
  if (/[{}]/.test(template.replace(PLACEHOLDER, ''))) refuse('has a brace without its partner');
  if (/[\\:\p{Cc}]/u.test(template)) refuse('may not hold a backslash, a colon or a control character');
  if (template.split('/').some((part) => part === '' || part.startsWith('.')))
    refuse('must be a path below the output folder, with no part that is empty or starts with a dot');
}

export interface NameParts {
  readonly scan: ScanRecord;
  readonly pipelineName: string;
  /** The name that the outputs would have without a template, less its folders. */
  readonly inputName: string;
}

/** The outputs' path without its ending. */
export function fillNameTemplate(folder: string, template: string, parts: NameParts): string {
  const { scan, pipelineName, inputName } = parts;
  const words: Record<string, string> = {
    site: toWord(scan.radarName ?? '') || toWord(scan.radar.replace(/(^| )-/g, '$1m')) || 'unknown',
    pipeline: toWord(pipelineName) || 'pipeline',
    name: inputName.replace(/^\.+/, '') || 'scan',
  };
  const time = compactTime(scan.startTimeMs);
  const fill = (_match: string, word: string): string => words[word] ?? time.slice(...TIME_SLICES[word]);
  return join(folder, template.replace(PLACEHOLDER, fill));
}

/** A radar's name is text from a file, so it may not lead to another folder or hide the output. */
function toWord(text: string): string {
  const word = text.replace(/[^\p{L}\p{M}\p{N}._-]+/gu, '-').replace(/^[.-]+|[.-]+$/g, '');
  return [...word].slice(0, MAX_WORD_LENGTH).join('');
}

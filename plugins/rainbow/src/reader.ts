import { defineReader, type Source } from '@echosift/core';

const HEAD_BYTES = 512;
const VOLUME_TAG = /^\s*(<\?xml[^>]*>\s*)?(<!--[^>]*>\s*)*<volume\s[^>]*\bversion\s*=/;

function startsWithVolume(source: Source): boolean {
  return VOLUME_TAG.test(new TextDecoder().decode(source.read(0, HEAD_BYTES)));
}

export const rainbowReader = defineReader({
  name: 'read/rainbow',
  description:
    'Rainbow 5 raw data (.vol, .azi, .ele, .poi). The files of one scan, one a moment, are joined.',
  recognises: startsWithVolume,
  identify: async (source) => (await import('./volume.ts')).identifyVolume(source),
  open: async (source, _options, report) => (await import('./volume.ts')).openVolume(source, report),
});

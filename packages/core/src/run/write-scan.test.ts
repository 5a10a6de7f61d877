import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { defineReader, defineWriter } from '../index.ts';
import { resolvePipeline } from '../pipeline/resolve.ts';
import { filesWith, HOST, pipelineOf, sweepOf } from '../toy-host.fixture.ts';
import { writeScan } from './write-scan.ts';

const reader = defineReader({
  name: 'read/toy',
  description: '',
  recognises: (source) => source.read(0, 1)[0] === '#'.charCodeAt(0),
  open: () => ({ info: { format: 'toy', startTimeMs: 0 }, sweeps: [sweepOf({ DBZH: 1 })] }),
});

const writer = (ending: string, finish = () => {}) =>
  defineWriter({
    name: `write/${ending}`,
    description: '',
    open: (_options, { createPath, provenance }) => ({
      write: () => writeFileSync(createPath(`.${ending}`), provenance.software),
      finish,
    }),
  });

async function write(input: string, stem: string, ...writers) {
  const formats = writers.map(({ name }) => name.slice('write/'.length));
  const pipeline = await resolvePipeline(HOST, {
    pipeline: pipelineOf({}, {}),
    plugins: [reader, ...writers],
    formats,
  });
  return writeScan(pipeline, [input], { stem });
}

it('leaves its outputs and nothing else', async () => {
  const path = filesWith({ 'scan.toy': '#' });
  expect(await write(path('scan.toy'), path('scan'), writer('a'), writer('b'))).toEqual([
    path('scan.a'),
    path('scan.b'),
  ]);
  expect(readdirSync(path('.'))).toEqual(['scan.a', 'scan.b', 'scan.toy']);
  expect(readFileSync(path('scan.a'), 'utf8')).toBe('echosift test');
});

it('leaves no output when one writer fails, and says plainly that the disk is full', async () => {
  const path = filesWith({ 'scan.toy': '#' });
  const full = writer('b', () => {
    throw Object.assign(new Error('write'), { code: 'ENOSPC' });
  });
  await expect(write(path('scan.toy'), path('scan'), writer('a'), full)).rejects.toThrow('the disk is full');
  expect(readdirSync(path('.'))).toEqual(['scan.toy']);
});

it('never writes over its input', async () => {
  const path = filesWith({ 'scan.a': '#' });
  await expect(write(path('scan.a'), path('scan'), writer('a'))).rejects.toThrow(
    'another file has that name',
  );
  expect(readFileSync(path('scan.a'), 'utf8')).toBe('#');
});

it('says of a foreign file what was wanted and what was found', async () => {
  const path = filesWith({ 'scan.toy': 'hello' });
  await expect(write(path('scan.toy'), path('scan'), writer('a'))).rejects.toThrow(
    'wanted toy; found 5 bytes that start with "hello"',
  );
});

it('gives writers the outputs alone with carry: none, and no sweep that has none', async () => {
  const written = [];
  const listing = defineWriter({
    name: 'write/list',
    description: '',
    open: () => ({ write: ({ index, fields }) => void written.push([index, ...fields.keys()]), finish() {} }),
  });
  const pipeline = await resolvePipeline(HOST, {
    pipeline: pipelineOf({}, { OUT: 'read.ZDR' }, { carry: 'none' }),
    plugins: [listing],
    formats: ['list'],
  });
  const sweeps = [sweepOf({ DBZH: 1 }), sweepOf({ DBZH: 1, ZDR: 2 })];
  await writeScan(
    pipeline,
    { info: { format: 'toy', startTimeMs: 0 }, sweeps },
    { stem: filesWith({})('scan') },
  );
  expect(written).toEqual([[1, 'OUT']]);
});

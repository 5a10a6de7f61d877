import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@echosift/model';
import fc from 'fast-check';
import { beforeAll, expect, it } from 'vitest';
import { describeWith } from '../../../../test/support/data.ts';
import { scratchFolder } from '../../../../test/support/folders.ts';
import { trimCache } from '../inputs/cache.ts';
import { openSource } from '../open-source.ts';
import { readArchiveIndex } from './open-archive.ts';

const folder = scratchFolder();
const hasTools = ['tar', 'zip', 'xz', 'zstd', 'compress'].every(
  (tool) => !spawnSync(tool, ['--version']).error,
);
const LONG_NAME = `${'deep/'.repeat(30)}Sürgavere.h5`;
const FILES = { 'a.h5': 'first '.repeat(300), [LONG_NAME]: 'second', 'z.h5': 'x'.repeat(512) };

let count = 0;

/** The archive that a line of shell writes to `$OUT`, run among `FILES`. */
function pack(line: string) {
  const OUT = join(folder, `${count++}.archive`);
  execFileSync('sh', ['-c', line], {
    cwd: join(folder, 'files'),
    env: { ...process.env, OUT },
    stdio: 'pipe',
  });
  return OUT;
}

function save(bytes: Uint8Array) {
  const path = join(folder, `${count++}.archive`);
  writeFileSync(path, bytes);
  return path;
}

async function readText(path: string) {
  const source = await openSource(path);
  const text = Buffer.from(source.read(0, source.sizeBytes)).toString();
  source.close();
  return text;
}

async function unpack(path: string) {
  const { members, faults } = await readArchiveIndex(path);
  const files = {};
  for (const name of members.keys()) files[name] = await readText(`${path}/${name}`);
  return { files, faults };
}

describeWith('tar, zip, xz, zstd and compress', hasTools)('archives', () => {
  beforeAll(() => {
    mkdirSync(join(folder, 'files', LONG_NAME, '..'), { recursive: true });
    for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, 'files', name), text);
    pack('ln -s ../0.archive link');
  });

  it.each([
    'tar cf $OUT --format=gnu .',
    'tar cf $OUT --format=pax .',
    'tar cf $OUT --format=ustar .',
    '(tar c --format=v7 a.h5; tar c deep z.h5) > $OUT',
    ...['gzip', 'bzip2', 'xz -0', 'zstd', 'compress'].map((tool) => `tar c . | ${tool} > $OUT`),
    'zip -qry $OUT .',
    'zip -qry0 $OUT .',
    'zip -qry -fz $OUT .',
    'zip -qry -Z bzip2 $OUT .',
    'zip -qr - a.h5 deep z.h5 | cat > $OUT',
  ])('reads the files, and no link, from "%s"', async (line) => {
    expect(await unpack(pack(line))).toEqual({ files: FILES, faults: [] });
  });

  it('reads a compressed member of an archive in an archive, also once the cache has dropped them', async () => {
    const inner = 'mkdir ../n; gzip -c a.h5 > ../n/a.gz; cd ../n; tar czf in.tgz a.gz; zip -q $OUT in.tgz';
    const path = `${pack(inner)}/in.tgz/a.gz`;
    expect(await readText(path)).toBe(FILES['a.h5']);
    for (let more = 0; more < 3; more++) await unpack(pack('tar czf $OUT z.h5'));
    trimCache(0);
    expect(await readText(path)).toBe(FILES['a.h5']);
  });

  it('refuses a name that climbs, takes an absolute one as relative, and keeps both of one name', async () => {
    const renamed = (name: string, to: string) => `tar rPf $OUT --transform 's,.*,${to},' ${name}`;
    const lines = [renamed('a.h5', '../up.h5'), renamed('a.h5', '/top/s.h5'), renamed('z.h5', 'top/s.h5')];
    expect(await unpack(pack(lines.join(';')))).toEqual({
      files: { 'top/s.h5': FILES['a.h5'], 'top/s~2.h5': FILES['z.h5'] },
      faults: [{ name: '../up.h5', reason: expect.stringContaining('leads outside') }],
    });
    const zipped = await unpack(pack('zip -q $OUT ../files/a.h5 z.h5; zip -qP word $OUT a.h5'));
    expect(Object.keys(zipped.files)).toEqual(['z.h5']);
    expect(zipped.faults.map(({ reason }) => reason).join()).toMatch(/leads outside.*encrypted/);
  });

  it('says so wherever a tar archive is cut, and gives only whole members', async () => {
    const whole = readFileSync(pack('tar cf $OUT -b1 a.h5 z.h5'));
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 512, max: whole.length - 1024 }), async (keptBytes) => {
        const { files, faults } = await unpack(save(whole.subarray(0, keptBytes)));
        expect(FILES).toMatchObject(files);
        expect(faults).toEqual([{ reason: expect.stringContaining('is cut short') }]);
      }),
    );
  });

  it.each(['zip -q $OUT a.h5', 'zip -q0 $OUT a.h5'])(
    'never gives wrong bytes from a damaged "%s"',
    async (line) => {
      const whole = readFileSync(pack(line));
      await fc.assert(
        fc.asyncProperty(fc.integer({ min: 4, max: whole.length - 1 }), fc.nat(7), async (at, bit) => {
          const damaged = save(whole.map((byte, index) => (index === at ? byte ^ (1 << bit) : byte)));
          const result = await readText(`${damaged}/a.h5`).catch((error) => error);
          if (typeof result === 'string') expect(result).toBe(FILES['a.h5']);
          else expect(result).toBeInstanceOf(InputError);
        }),
      );
    },
  );

  it('refuses a member that claims, and an archive that inflates to, more than the limit', async () => {
    const zip = readFileSync(pack('zip -q $OUT a.h5'));
    zip.writeUInt32LE(2 ** 31, zip.indexOf('PK\x01\x02') + 24);
    await expect(readText(`${save(zip)}/a.h5`)).rejects.toThrow(/limit of 1024 MiB/);
    const zeros = readFileSync(pack('head -c 8M /dev/zero | gzip > $OUT'));
    const bomb = Buffer.concat([readFileSync(pack('tar czf $OUT a.h5')), ...Array(129).fill(zeros)]);
    await expect(readArchiveIndex(save(bomb))).rejects.toThrow(/limit of 1024 MiB/);
  });
});

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../support/command.ts';
import { libraryExports, namesAfter, publicSurface } from './surface.ts';

it('keeps all that was released, and adds nothing unnoticed', async () => {
  const released = readFileSync(join(import.meta.dirname, 'released.txt'), 'utf8')
    .trimEnd()
    .split('\n');
  const present = await publicSurface();
  expect(
    released.filter((line) => !present.includes(line)),
    'these were released, and must stay',
  ).toEqual([]);
  expect(
    present.filter((line) => !released.includes(line)),
    'add these to released.txt if they are to be kept for ever',
  ).toEqual([]);
});

it('built-in plugins take nothing from the core that an outside author cannot', () => {
  const sources = readdirSync(join(ROOT, 'plugins')).flatMap((plugin) =>
    readdirSync(join(ROOT, 'plugins', plugin, 'src'), { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.ts') && !/\.(test|fixture)\.ts$/.test(file))
      .map((file) => readFileSync(join(ROOT, 'plugins', plugin, 'src', file), 'utf8')),
  );
  const imported = new Set(sources.flatMap((source) => namesAfter('import', source, '@echosift/core')));
  expect(imported).toContain('defineStep');
  expect([...imported].filter((name) => !libraryExports().includes(name))).toEqual([]);
});

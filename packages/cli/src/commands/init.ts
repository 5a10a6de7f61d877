import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { suggest } from '@echosift/core';
import { asOutputError } from '@echosift/core/engine';
import { PACKAGE_FOLDER } from '@echosift/echosift/host/installation';
import { FILE_KINDS, type FileKind } from '@echosift/runner/file-kinds';
import { UsageError } from '@echosift/runner/usage-error';
import { type Command, Option } from 'commander';
import { print, shellWord } from '../terminal/text.ts';
import { command, withFlags } from './flags.ts';

const WORDS: Readonly<Record<string, FileKind | 'plugin'>> = {
  pipeline: 'pipeline',
  rules: 'rules',
  'rule-set': 'rules',
  radar: 'radar',
  profile: 'radar',
  plugin: 'plugin',
};

/** The flags that put each kind of plugin to work. */
const PLUGIN_FLAGS: Readonly<Record<string, string>> = {
  'kdp-filter': '--set kdp.use=kdp/NAME',
  step: '--set clean.use=qc/NAME',
  'moment-estimator': '--set moments.use=moments/NAME',
  membership: "--set 'classify.classes.weather.rules.zdr={NAME: [1, 4], weight: 0.25}'",
  aggregator: '--set classify.aggregator=NAME',
  defuzzifier: '--set classify.defuzzifier=NAME',
  reader: '--set read.use=read/NAME',
  writer: '--format NAME',
};

/** What the templates call themselves. */
const TEMPLATE_NAME = /my-plugin/g;
const PLAIN_NAME = /^[\p{L}\d][\p{L}\d_-]*$/u;

export function initCommand(): Command {
  return withFlags(
    command('init', 'start a pipeline, rule set, radar profile or plugin of your own', [
      'pipeline my-chain',
      'plugin my-filter --kind kdp-filter',
    ])
      .argument('<what>', 'pipeline, rules, radar or plugin')
      .argument('[name]', 'its name, which may have a folder before it'),
    new Option('--kind <kind>', 'the kind of plugin')
      .choices(Object.keys(PLUGIN_FLAGS))
      .default('kdp-filter'),
  ).action(init);
}

function init(word: string, given: string | undefined, { kind }: { readonly kind: string }): void {
  if (!Object.hasOwn(WORDS, word))
    throw new UsageError(`cannot start a "${word}". ${suggest(word, Object.keys(WORDS))}`);
  const what = WORDS[word];
  const stem = given?.replace(/\.(ya?ml|ts)$/, '') ?? `my-${what}`;
  const name = basename(stem);
  if (what !== 'plugin') {
    const path = `${stem}.yaml`;
    create({
      [path]: `# yaml-language-server: $schema=${schemaAddress(what, path)}\n${template(`${what}.yaml`)}`,
    });
    print('', 'Try it:', `  echosift run SCAN ${FILE_KINDS[what].flags}${shellWord(path)}`);
    return;
  }
  if (!PLAIN_NAME.test(name))
    throw new UsageError('a plugin\'s name is made of letters, digits, "-" and "_"');
  const [source, test] = ['.ts', '.test.ts'].map((ending) => stem + ending);
  const filled = (ending: string): string =>
    template(`plugins/${kind}/my-plugin${ending}`).replace(TEMPLATE_NAME, name);
  create({ [source]: filled('.ts'), [test]: filled('.test.ts') });
  const flags = `--plugin ${shellWord(source)} ${PLUGIN_FLAGS[kind].replace('NAME', name)}`;
  print('', 'Try it:', `  echosift test ${shellWord(test)}`, `  echosift run SCAN ${flags}`);
}

function template(name: string): string {
  return readFileSync(join(PACKAGE_FOLDER, 'templates', name), 'utf8');
}

/** Relative when echosift is installed in the user's project, so that the file can be shared. */
function schemaAddress(kind: FileKind, path: string): string {
  const schema = join(PACKAGE_FOLDER, 'dist', 'schemas', `${kind}.json`);
  const isNear = !relative('.', schema).startsWith('..');
  return isNear ? relative(dirname(path), schema).replaceAll(sep, '/') : pathToFileURL(schema).href;
}

function create(contents: Readonly<Record<string, string>>): void {
  const taken = Object.keys(contents).find((path) => existsSync(path));
  if (taken) throw new UsageError(`${taken} exists already. Give another name.`);
  for (const [path, content] of Object.entries(contents)) {
    try {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, content, { flag: 'wx' });
    } catch (error) {
      throw asOutputError(error, path);
    }
    print(`wrote ${path}`);
  }
}

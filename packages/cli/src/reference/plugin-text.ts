import { join } from 'node:path';
import type { PluginKind, Ports } from '@echosift/core';
import { listSettingsNames } from '@echosift/core/engine';
import { PIPELINES_FOLDER } from '@echosift/echosift/host/installation';
import { FILE_KINDS } from '@echosift/runner/file-kinds';
import { table } from '../terminal/table.ts';
import type { OptionDescription, PluginDescription } from './describe-plugin.ts';

const HEADINGS: Readonly<Record<PluginKind, string>> = {
  reader: 'Readers',
  'moment-estimator': 'Moment estimators',
  'kdp-filter': 'K_DP filters',
  step: 'Steps',
  membership: 'Membership functions',
  'rule-set': 'Rule sets',
  aggregator: 'Aggregators',
  defuzzifier: 'Defuzzifiers',
  labels: 'Labels',
  writer: 'Writers',
  listener: 'Listeners',
};

function byKind(plugins: readonly PluginDescription[]): [heading: string, plugins: PluginDescription[]][] {
  const kinds = [...new Set(plugins.map(({ kind }) => kind))];
  const byName = plugins.toSorted((a, b) => (a.name < b.name ? -1 : 1));
  return kinds.map((kind) => [HEADINGS[kind], byName.filter((plugin) => plugin.kind === kind)]);
}

export function listLines(plugins: readonly PluginDescription[]): string[] {
  const shipped = Object.values(FILE_KINDS).map(({ noun, folder }) => [
    `${noun}s`,
    listSettingsNames(join(PIPELINES_FOLDER, folder)).join(', '),
  ]);
  const groups = byKind(plugins).flatMap(([heading, group]) => {
    const rows = group.map(({ name, description }) => [name, description]);
    return [heading, ...table(undefined, rows, '  '), ''];
  });
  return [
    ...groups,
    'Shipped',
    ...table(undefined, shipped, '  '),
    '',
    '"echosift plugins NAME" shows ports and options.',
  ];
}

function portsText(ports: Ports, quote: (name: string) => string): string {
  const texts = Object.entries(ports).map(([name, { type, unit, optional, from }]) => {
    const facts = [
      type !== 'field' && type,
      unit !== '1' && unit,
      from && `from the ${from === 'twin' ? 'twin' : `sweep ${from}`}`,
      optional && 'optional',
    ].filter(Boolean);
    return facts.length > 0 ? `${quote(name)} (${facts.join(', ')})` : quote(name);
  });
  return texts.join(', ');
}

function factsOf(
  { inputs, outputs, keepsState, citation }: PluginDescription,
  quote: (name: string) => string,
): string[] {
  const facts = {
    Inputs: inputs && portsText(inputs, quote),
    Outputs: outputs && portsText(outputs, quote),
    State: keepsState && 'kept through each scan',
    Source: citation,
  };
  return Object.entries(facts).flatMap(([what, text]) => (text ? `${what}: ${text}` : []));
}

function optionRow(option: OptionDescription): [name: string, byDefault: string, meaning: string] {
  const written =
    typeof option.default === 'object' ? JSON.stringify(option.default) : String(option.default ?? '');
  const choices = option.choices ? ` One of ${[...new Set(option.choices.map(String))].join(', ')}.` : '';
  return [option.name, option.required ? 'required' : written, option.description + choices];
}

function exampleLines({ example }: PluginDescription): string[] {
  return example ? example.trim().split('\n') : [];
}

export function detailLines(plugin: PluginDescription): string[] {
  const options = table(['option', 'default', 'meaning'], plugin.options.map(optionRow), '  ');
  return [
    `${plugin.name} (${plugin.kind})`,
    ...[plugin.description, ...factsOf(plugin, String)].map((line) => `  ${line}`),
    ...(plugin.options.length > 0 ? ['', ...options] : []),
    ...(plugin.example ? ['', '  Example', ...exampleLines(plugin).map((line) => `    ${line}`)] : []),
  ];
}

export function referencePage(plugins: readonly PluginDescription[]): string[] {
  const code = (name: string): string => `\`${name}\``;
  const text = (cell: string): string => cell.replace(/[|<*]/g, '\\$&');
  const section = (plugin: PluginDescription): string[] => {
    const facts = factsOf(plugin, code).map((fact) => `- ${text(fact)}`);
    const rows = plugin.options
      .map(optionRow)
      .map(([name, byDefault, meaning]) => `| ${code(name)} | ${text(byDefault)} | ${text(meaning)} |`);
    const options = rows.length > 0 ? ['| Option | Default | Meaning |', '| --- | --- | --- |', ...rows] : [];
    const example = plugin.example ? ['```', ...exampleLines(plugin), '```'] : [];
    const blocks = [[`### ${code(plugin.name)}`], [text(plugin.description)], facts, options, example];
    return blocks.flatMap((block) => (block.length > 0 ? ['', ...block] : []));
  };
  return [
    '# Plugin reference',
    '',
    'Made from the declarations by `echosift plugins --markdown`.',
    ...byKind(plugins).flatMap(([heading, group]) => ['', `## ${heading}`, ...group.flatMap(section)]),
  ];
}

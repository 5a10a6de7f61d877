// What a panel can show of one sweep. Nothing is computed until a panel asks for it.
import { type Field, firstField, type ResultSweep } from '@echosift/core';
import type { Choice, Plan } from '@echosift/core/engine';
import { ERROR_NAMES } from '@echosift/drawing/colours';
import type { ArmResult } from '@echosift/study/scans/arm-results';
import type { Layer, PictureChoice } from '../protocol/answers.ts';
import type { Keep } from '../protocol/frame.ts';
import { identify } from './identity.ts';
import { markRemoved, packClasses, packNumbers, packOutcomes } from './layers.ts';

const DISAGREEMENT_NAMES = ['both keep', 'yours removes', 'the other removes', 'both remove'];

export interface Picture extends PictureChoice {
  /** Undefined when the sweep lacks it. */
  draw(): Layer | undefined | Promise<Layer | undefined>;
}

export interface Scene {
  /** The moments, as read or as estimated from I/Q. */
  readonly sweep: ResultSweep;
  readonly plan?: Plan;
  readonly arm?: ArmResult;
  readonly labels?: Field;
  readonly otherName: string;
  runOther(): Promise<ArmResult | undefined>;
  compute(choice: Choice): Promise<Field | undefined>;
}

export function findEcho(sweep: ResultSweep): Field | undefined {
  return firstField(sweep, 'DBTH', 'DBZH') ?? [...sweep.fields.values()][0];
}

export function listPictures(scene: Scene, keep: Keep): Picture[] {
  const { sweep, plan, arm } = scene;
  const echo = findEcho(sweep);
  const drawField = (name: string, field: Field | undefined): Layer | undefined =>
    field &&
    keep(identify(name, field), () => (field.classes ? packClasses(field, echo) : packNumbers(name, field)));
  const computed = (group: string, id: string, title: string, choice: Choice): Picture => ({
    id,
    title,
    group,
    draw: async () => drawField(title, await scene.compute(choice)),
  });
  const read = [...sweep.fields].map(
    ([name, field]): Picture => ({
      id: field === echo ? 'echo' : `field:${name}`,
      title: name,
      group: 'Read from the file',
      draw: () => drawField(name, field),
    }),
  );
  const inputs = [...(arm?.decision?.inputs ?? [])].map(
    ([name, field]): Picture => ({
      id: `input:${name.toLowerCase()}`,
      title: `input ${name}`,
      group: 'Inputs of the classifier',
      draw: () => drawField(/^(zdr|rhohv)(-mean)?$/.test(name) ? name.toUpperCase() : name, field),
    }),
  );
  const outputs = [...(plan?.outputs ?? [])].map(([name, choice]) =>
    computed('Outputs', `output:${name}`, name, choice),
  );
  const steps = (plan?.nodes ?? []).flatMap((node) =>
    Object.entries(node.work?.step.outputs ?? {}).flatMap(([output, port]) => {
      const text = `${node.name}.${output}`;
      return port.type === 'scan'
        ? []
        : computed('Every step', `step:${text}`, text, [{ node, output, port, text }]);
    }),
  );
  return [...(echo ? listResults(scene, echo, keep) : []), ...read, ...inputs, ...outputs, ...steps];
}

function listResults({ sweep, arm, labels, otherName, runOther }: Scene, echo: Field, keep: Keep): Picture[] {
  const reflectivity = firstField(sweep, 'DBZH', 'DBTH') ?? echo;
  const mark = (result: ArmResult): Uint8Array => markRemoved(result, reflectivity);
  /** Draws from results that have a verdict, and again only when one of them changes. */
  const from = (
    kind: string,
    results: (ArmResult | undefined)[],
    pack: (...all: ArmResult[]) => Layer,
  ): Layer | undefined => {
    const all = results.filter((each): each is ArmResult => !!(each?.classes ?? each?.cleaned));
    const id = identify(kind, ...all.flatMap(({ classes, cleaned }) => [classes, cleaned]));
    return all.length === results.length ? keep(id, () => pack(...all)) : undefined;
  };
  const drawClasses = (kind: string, field: Field | undefined, rest?: string): Layer | undefined =>
    field && keep(identify(kind, field), () => packClasses(field, echo, rest));
  const packCleaned = (result: ArmResult): Layer =>
    result.cleaned
      ? packNumbers('DBZH', result.cleaned)
      : packNumbers(
          'DBZH',
          reflectivity,
          mark(result).map((isRemoved) => 1 - isRemoved),
        );
  const packErrors = (truth: ArmResult, own: ArmResult): Layer =>
    packOutcomes(mark(truth), mark(own), labels ?? echo, ERROR_NAMES);
  const packDisagreement = (other: ArmResult, own: ArmResult): Layer =>
    packOutcomes(mark(other), mark(own), echo, DISAGREEMENT_NAMES);
  const pictures: [id: string, title: string, draw: Picture['draw']][] = [
    ['classes', 'Classes', () => drawClasses('classes', arm?.classes)],
    ['cleaned', 'Reflectivity kept', () => from('cleaned', [arm], packCleaned)],
    [
      'removed',
      'Reflectivity removed',
      () => from('removed', [arm], (own) => packNumbers('DBZH', echo, mark(own))),
    ],
    ['labels', 'Labels', () => drawClasses('labels', labels, 'not labelled')],
    ['errors', 'Errors on the labels', () => from('errors', [{ classes: labels }, arm], packErrors)],
    [
      'other-classes',
      `Classes of ${otherName}`,
      async () => drawClasses('classes', (await runOther())?.classes),
    ],
    [
      'other-cleaned',
      `Reflectivity kept by ${otherName}`,
      async () => from('cleaned', [await runOther()], packCleaned),
    ],
    [
      'disagreement',
      'Disagreement',
      async () => from('disagreement', [await runOther(), arm], packDisagreement),
    ],
  ];
  return pictures.map(([id, title, draw]) => ({ id, title, group: 'Results', draw }));
}

import { readdirSync, readFileSync } from 'node:fs';
import { classCurves, ruleSetSchema, ruleSetYaml } from '@echosift/fuzzy/authoring';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import * as z from 'zod';

const FOLDER = new URL('../../pipelines/rules/', import.meta.url);
const shipped = (file) => parse(readFileSync(new URL(file, FOLDER), 'utf8'));

describe('tools for authors of rule sets', () => {
  it.each(readdirSync(FOLDER))('accept %s, and write it back unchanged', (file) => {
    const rules = shipped(file);
    expect(ruleSetSchema().safeParse(rules).error).toBeUndefined();
    expect(parse(ruleSetYaml(rules, 'Two\nlines: <b>'))).toEqual(rules);
  });

  it('give editors a schema that knows the keys of a rule', () => {
    const rules = shipped('cmd.yaml');
    rules.classes.ground_clutter.rules.texture.rules.spin.wieght = 1;
    expect(ruleSetSchema().safeParse(rules).success).toBe(false);
    expect(JSON.stringify(z.toJSONSchema(ruleSetSchema(), { io: 'input' }))).toContain('"trapezoid"');
  });

  it('write a rule on one line', () => {
    expect(ruleSetYaml(shipped('shi-xband.yaml'))).toContain(
      '\n      z: {trapezoid: [10, 15, 45, 70], weight: 0.25}\n',
    );
  });

  it("give each class's curves, for a band", () => {
    const bands = { S: { classes: { weather: { rules: { z: { trapezoid: [0, 20, 45, 70] } } } } } };
    const record = { ...shipped('shi-xband.yaml'), bands };
    const [weather, clutter] = classCurves(record);
    expect(clutter).toMatchObject({ name: 'ground_clutter', removed: true });
    expect(weather.curves.map(({ input }) => input)).toEqual(['z', 'zdr', 'kdp', 'rhohv']);
    expect(weather.curves[0].degree(12)).toBeCloseTo(0.4);
    expect(classCurves(record, 'S')[0].curves[0].degree(12)).toBeCloseTo(0.6);
  });
});

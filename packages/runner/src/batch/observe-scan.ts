import { classCodes, type Field, type Hooks, type Message } from '@echosift/core';
import { countBytes } from '@echosift/gates';
import type { ClassCounts } from './outcome.ts';

export interface Observed {
  readonly messages: Pick<Message, 'level' | 'text'>[];
  readonly classes: ClassCounts;
  readonly timingsMs: Record<string, number>;
}

/** A listener, and the messages, class counts and timings that it has collected so far. */
export function observeScan(sweepCounter?: Int32Array): {
  readonly observed: Observed;
  listen(hooks: Hooks): void;
} {
  const observed: Observed = { messages: [], classes: {}, timingsMs: {} };
  function listen(hooks: Hooks): void {
    hooks.message.tap('log', ({ level, text }) => observed.messages.push({ level, text }));
    hooks.stepEnd.tap('timings', ({ step, plugin, durationMs }) => {
      const name = `${step} (${plugin})`;
      observed.timingsMs[name] = (observed.timingsMs[name] ?? 0) + durationMs;
    });
    hooks.sweepDone.tap('classes', ({ sweep }) => {
      if (sweepCounter) Atomics.add(sweepCounter, 0, 1);
      for (const name of sweep.outputs) {
        const field = sweep.fields.get(name);
        if (field?.classes) addClassCounts(observed.classes, { [name]: countClasses(field) });
      }
    });
  }
  return { observed, listen };
}

export function addClassCounts(total: ClassCounts, more: ClassCounts): void {
  for (const [field, counts] of Object.entries(more)) {
    total[field] = { ...total[field] };
    for (const [name, count] of Object.entries(counts)) {
      total[field][name] = (Object.hasOwn(total[field], name) ? total[field][name] : 0) + count;
    }
  }
}

function countClasses(field: Field): Record<string, number> {
  const counts = countBytes(classCodes(field));
  return Object.fromEntries((field.classes ?? []).map(({ name, code }) => [name, counts[code]]));
}

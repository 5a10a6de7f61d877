import { DamageLog, peek } from '@echosift/bytes';
import type { Reporter, Scan, Source, Sweep } from '@echosift/core';
import { readSweepRecords } from './records.ts';
import { readSweep } from './sweep.ts';
import { readTask, type Task } from './task.ts';

export function openVolume(source: Source, report: Reporter): Scan {
  const task = readTask(source, report);
  const damage = new DamageLog(report);
  if (source.sizeBytes < task.fileBytes)
    damage.reportLoss(`is cut: it has ${source.sizeBytes} of its ${task.fileBytes} bytes`);
  const { first, all } = peek(readSweeps(source, task, damage));
  if (!first) throw damage.refusal(source.name, 'holds no whole ray');
  return { info: task.info, sweeps: all };
}

function* readSweeps(source: Source, task: Task, damage: DamageLog): Generator<Sweep> {
  for (const records of readSweepRecords(source)) {
    const sweep = damage.attempt('this part', () => readSweep(records, task, source.name, damage));
    if (sweep) yield sweep;
  }
}

import { type Declaration, settingOf } from '@echosift/core';
import { Faults, parseOptions } from '@echosift/core/engine';

/** Options as a pipeline would write them, as the plugin receives them. Throws with every fault. */
export function parseWrittenOptions(plugin: Declaration, written: unknown = {}): Record<string, unknown> {
  const faults = new Faults();
  const options = parseOptions(plugin, settingOf(written, { file: 'options' }), faults);
  faults.throwIfAny();
  return options ?? {};
}

import type * as z from 'zod';
import { checkSetting } from './check.ts';
import type { Fault, Place, Setting } from './setting.ts';

/** A pipeline, rule set, profile or command that is wrong. It carries every fault that was found. */
export class SettingsError extends Error {
  override readonly name = 'SettingsError';
  readonly faults: readonly Fault[];

  constructor(faults: readonly Fault[]) {
    super(faults.map(describeFault).join('\n'));
    this.faults = faults;
  }
}

export function describeFault({ at, message }: Fault): string {
  return `${[at.file, at.line, at.column].filter((part) => part !== undefined).join(':')}: ${message}`;
}

/** Gathers faults, so that the user sees them all at once. */
export class Faults {
  private readonly found = new Map<string, Fault>();
  private reported = 0;

  /** The number of reports, repeats included. Compare it before and after checking a part to see if that had a fault. */
  get count(): number {
    return this.reported;
  }

  add(at: Place, message: string): undefined {
    this.reported++;
    this.found.set(describeFault({ at, message }), { at, message });
    return undefined;
  }

  /** Returns the parsed value, or undefined after adding each of the setting's faults. */
  parse<Schema extends z.ZodType>(schema: Schema, setting: Setting): z.output<Schema> | undefined {
    const { value, faults } = checkSetting(schema, setting);
    for (const { at, message } of faults) this.add(at, message);
    return value;
  }

  throwIfAny(): void {
    if (this.found.size > 0) this.fail();
  }

  /** Stops with the faults so far, when checking cannot go on. */
  fail(): never {
    const byPlace = ({ at: a }: Fault, { at: b }: Fault): number =>
      a.file.localeCompare(b.file) || (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
    throw new SettingsError([...this.found.values()].sort(byPlace));
  }
}

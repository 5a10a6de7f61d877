import { parseTimeMs } from '@echosift/bytes';
import { Attributes, type Group } from '@echosift/hdf5/read';

/** A group with its `what`, `where` and `how`, in each of which it inherits from the groups above. */
export interface Level {
  readonly group: Group;
  readonly what: Attributes;
  readonly where: Attributes;
  readonly how: Attributes;
}

export function levelOf(group: Group, above?: Level): Level {
  const layered = (name: 'what' | 'where' | 'how'): Attributes =>
    Attributes.layered([group.group(name)?.attributes, above?.[name]].filter((layer) => layer !== undefined));
  return { group, what: layered('what'), where: layered('where'), how: layered('how') };
}

/** `prefix` is '' for the nominal time, `start` or `end`. */
export function timeMsOf({ what }: Level, prefix: string): number | undefined {
  const [date, time] = [what.text(`${prefix}date`), what.text(`${prefix}time`)];
  // A time that was stored as a number has lost its leading zeros.
  return date && time ? parseTimeMs(`${date} ${time.padStart(6, '0')}`) : undefined;
}

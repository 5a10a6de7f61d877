import type { Interval, Region, RegionClass } from '@echosift/regions';
import type { JSX } from 'preact';
import { NumberField } from '../controls.tsx';
import { toWords } from '../format.ts';
import { nameRegion } from '../state/drawing.ts';
import { scan } from '../state/place.ts';
import { session } from '../state/session.ts';
import { view } from '../state/view.ts';
import { getRegions, setRegions } from '../state/work.ts';

const LIMITS = [
  { key: 'azimuthDeg', label: 'Azimuth', unit: '°', perUnit: 1, min: -360, max: 360 },
  { key: 'elevationDeg', label: 'Elevation', unit: '°', perUnit: 1, min: -90, max: 180 },
  { key: 'rangeM', label: 'Range', unit: 'km', perUnit: 1000, min: 0, max: undefined },
] as const;

/** The class, name and limits of one region, as text to type. */
export function RegionEditor({ place }: { place: number }): JSX.Element {
  const { id } = scan.value;
  const regions = getRegions(id);
  const region = regions[place];
  const change = (changes: Partial<Region>): void =>
    setRegions(id, regions.with(place, { ...region, ...changes }));
  // Regions of one name are scored as one row, so they must share a class.
  const rename = (name: string): void =>
    change({
      name: name || region.name,
      class: regions.find((each) => each.name === name)?.class ?? region.class,
    });
  const reclass = (className: RegionClass): void => {
    const isNameFree = regions.every((each) => each === region || each.name !== region.name);
    change({
      class: className,
      name:
        isNameFree && !region.name.startsWith(toWords(region.class)) ? region.name : nameRegion(className),
    });
  };
  return (
    <div class="region-editor">
      <label>
        Class
        <select value={region.class} onChange={(event) => reclass(event.currentTarget.value as RegionClass)}>
          {session.value.labelClasses.map(({ name }) => (
            <option key={name} value={name}>
              {toWords(name)}
            </option>
          ))}
        </select>
      </label>
      <label>
        Name
        <input
          key={region.name}
          defaultValue={region.name}
          onChange={(event) => rename(event.currentTarget.value.trim())}
        />
      </label>
      {LIMITS.map(({ key, label, unit, perUnit, min, max }) => {
        const ends = region[key];
        const setEnd = (end: number, value: number): void => {
          const [from, to] = [...(ends ?? [])].with(end, Number((value * perUnit).toFixed(3)));
          const interval: Interval = key === 'azimuthDeg' || from <= to ? [from, to] : [to, from];
          change({ [key]: interval });
        };
        return (
          ends && (
            <div key={key}>
              {`${label}, ${unit}`}
              {['from', 'to'].map((word, end) => (
                <NumberField
                  key={word}
                  label={`${label} ${word}`}
                  value={Number((ends[end] / perUnit).toFixed(3))}
                  min={min}
                  max={max}
                  onChange={(value) => setEnd(end, value)}
                />
              ))}
            </div>
          )
        );
      })}
      <label class="check">
        <input
          type="checkbox"
          checked={!region.sweeps}
          onChange={(event) =>
            change({ sweeps: event.currentTarget.checked ? undefined : [view.value?.sweep?.index ?? 0] })
          }
        />
        On every sweep
      </label>
    </div>
  );
}

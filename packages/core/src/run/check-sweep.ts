import { checkSweepSize, InputError, type Sweep } from '@echosift/model';

/** Refuses geometry that no step could work on, whichever reader or program it came from. */
export function checkSweep({ geometry, fields }: Sweep, file: string, place: string): void {
  const { rayCount, gateCount, gateSpacingM, firstGateM, azimuthDeg, elevationDeg, timeMs } = geometry;
  checkSweepSize(file, place, rayCount, gateCount, fields.size);
  if (!(gateSpacingM > 0 && Number.isFinite(gateSpacingM + firstGateM))) {
    throw new InputError(
      file,
      `has gates ${gateSpacingM} m apart from ${firstGateM} m; wanted a spacing above zero`,
      place,
    );
  }
  for (const [name, perRay] of Object.entries({ azimuthDeg, elevationDeg, timeMs })) {
    if (perRay?.length !== rayCount)
      throw new InputError(
        file,
        `has ${rayCount} rays, but ${perRay?.length ?? 'no'} values of ${name}`,
        place,
      );
  }
}

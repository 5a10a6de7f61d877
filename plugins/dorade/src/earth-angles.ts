/** CfRadial's names for the axis about which an antenna turns. */
export type PrimaryAxis = 'axis_z' | 'axis_y' | 'axis_x' | 'axis_y_prime';

export type Attitude = Readonly<
  Record<'headingDeg' | 'pitchDeg' | 'rollDeg' | 'rotationDeg' | 'tiltDeg', number>
>;

const RAD_PER_DEG = Math.PI / 180;

/**
 * Where the beam of an antenna on an aircraft points, relative to the earth (Lee et al. 1994, as in LROSE).
 * The beam is a unit vector along the right wing, the nose and up. It is turned by the roll (right wing down),
 * then the pitch (nose up), then the heading (clockwise from north).
 */
export function computeEarthAngles(
  axis: PrimaryAxis,
  attitude: Attitude,
): { azimuthDeg: number; elevationDeg: number } {
  const [across, along] = turn(0, Math.cos(attitude.tiltDeg * RAD_PER_DEG), attitude.rotationDeg);
  const axial = Math.sin(attitude.tiltDeg * RAD_PER_DEG);
  const [right, forward, up] = {
    axis_z: [across, along, axial],
    axis_y: [along, axial, across],
    axis_y_prime: [across, axial, along],
    axis_x: [axial, across, along],
  }[axis];
  const [levelRight, rolledUp] = turn(right, up, attitude.rollDeg);
  const [levelUp, levelForward] = turn(rolledUp, forward, attitude.pitchDeg);
  return {
    azimuthDeg: attitude.headingDeg + Math.atan2(levelRight, levelForward) / RAD_PER_DEG,
    elevationDeg: Math.atan2(levelUp, Math.hypot(levelRight, levelForward)) / RAD_PER_DEG,
  };
}

/** Turns the vector (x, y) so that the y axis moves towards the x axis. */
function turn(x: number, y: number, angleDeg: number): [number, number] {
  const [sin, cos] = [Math.sin(angleDeg * RAD_PER_DEG), Math.cos(angleDeg * RAD_PER_DEG)];
  return [x * cos + y * sin, y * cos - x * sin];
}

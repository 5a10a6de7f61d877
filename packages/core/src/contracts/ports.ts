import type { Field, Sweep } from '@echosift/model';

export type PortType = 'field' | 'classes' | 'scan';

/** `twin` is the other half of a split cut. `above` and `below` are the next elevation up and down. */
export type Neighbour = 'twin' | 'above' | 'below';

/** A named input or output of a step. */
export interface Port<Type extends PortType = PortType, Optional extends boolean = boolean> {
  readonly type: Type;
  /** An optional input may be left unwired, or be absent from a sweep. An optional output may be left out. */
  readonly optional: Optional;
  /** The unit that the field must have. Without it, any unit is accepted. */
  readonly unit?: string;
  /** For an output: the input whose unit it has. */
  readonly like?: string;
  /** With `like`: it has that input's unit, or dB for dBZ, but not its period or its classes. */
  readonly isDifference?: boolean;
  /** For an output: the long name in written files. */
  readonly description?: string;
  /** For an input: it is taken from that sweep, and laid onto the gates of this one. */
  readonly from?: Neighbour;
}

export type Ports = Readonly<Record<string, Port>>;

export const port = {
  field: (unit?: string, description?: string): Port<'field', false> => ({
    type: 'field',
    optional: false,
    unit,
    description,
  }),
  /** An output with the unit of one of the step's inputs. */
  like: (input: string, description?: string): Port<'field', false> => ({
    type: 'field',
    optional: false,
    like: input,
    description,
  }),
  /** An output that is a difference or a spread of one input's values. That of a phase does not fold. */
  difference: (input: string, description?: string): Port<'field', false> => ({
    ...port.like(input, description),
    isDifference: true,
  }),
  /** A field of class codes. A yes-or-no flag is one with two classes. */
  classes: (description?: string): Port<'classes', false> => ({
    type: 'classes',
    optional: false,
    unit: '1',
    description,
  }),
  /**
   * A port through which a scan flows, one whole sweep at a time, with its fields or its I/Q. Pipelines reach
   * its fields as `step.DBZH`.
   */
  scan: (): Port<'scan', false> => ({ type: 'scan', optional: false }),
  optional: <Type extends PortType>(required: Port<Type, false>): Port<Type, true> => ({
    ...required,
    optional: true,
  }),
  /** An input from a neighbouring sweep, on this sweep's gates. It is absent where there is no such sweep. */
  from: <Input extends Port<'field' | 'classes'>>(neighbour: Neighbour, input: Input): Input => ({
    ...input,
    from: neighbour,
  }),
};

/** The unit of an output that is like an input of `inputUnit`. */
export function deriveOutputUnit({ isDifference }: Port, inputUnit: string | undefined): string | undefined {
  return isDifference && inputUnit === 'dBZ' ? 'dB' : inputUnit;
}

type Absent<Of extends Port> = true extends Of['optional'] ? undefined : never;
type Received<Type extends PortType> = Type extends 'scan' ? Sweep : Field;
type Given<Type extends PortType> = Type extends 'field' ? Field | Float32Array : Received<Type>;

export type InputValues<Of extends Ports> = {
  readonly [Name in keyof Of]: Received<Of[Name]['type']> | Absent<Of[Name]>;
};

/** A bare array takes its unit and description from the port. */
export type OutputValues<Of extends Ports> = {
  readonly [Name in keyof Of]: Given<Of[Name]['type']> | Absent<Of[Name]>;
};

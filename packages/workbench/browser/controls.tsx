import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { formatCell } from './format.ts';

export function Swatch({ colour }: { colour: string }): JSX.Element {
  return <i class="swatch" style={{ background: colour }} />;
}

interface SegmentsProps<Choice> {
  readonly label: string;
  readonly choices: readonly Choice[];
  readonly value: Choice;
  readonly disabled?: readonly Choice[];
  onChange(choice: Choice): void;
}

/** A few choices side by side, of which one is on. */
export function Segments<Choice extends string>(props: SegmentsProps<Choice>): JSX.Element {
  return (
    <fieldset class="segments" aria-label={props.label}>
      {props.choices.map((choice) => (
        <button
          type="button"
          key={choice}
          aria-pressed={choice === props.value}
          disabled={props.disabled?.includes(choice)}
          onClick={() => props.onChange(choice)}
        >
          {choice}
        </button>
      ))}
    </fieldset>
  );
}

interface NumberProps {
  readonly label: string;
  readonly value: number;
  readonly min?: number;
  readonly max?: number;
  onChange(value: number): void;
}

/** It reports a number when the user leaves it or presses Enter, and refuses anything else. */
export function NumberField({ label, value, min, max, onChange }: NumberProps): JSX.Element {
  const field = useRef<HTMLInputElement>(null);
  // Set only when it changes, so that an answer from the server does not wipe out what is being typed.
  useLayoutEffect(() => {
    if (field.current) field.current.value = String(value);
  }, [value]);
  return (
    <input
      ref={field}
      type="number"
      step="any"
      required
      aria-label={label}
      min={min}
      max={max}
      onChange={({ currentTarget }) =>
        currentTarget.reportValidity() && onChange(currentTarget.valueAsNumber)
      }
    />
  );
}

interface TableProps {
  readonly columns?: readonly string[];
  readonly rows: readonly (readonly (string | number | null)[])[];
}

export function DataTable({ columns, rows }: TableProps): JSX.Element {
  return (
    <div class="scrolls">
      <table>
        {columns && (
          <thead>
            <tr>
              {columns.map((column) => (
                <th key={column}>{column}</th>
              ))}
            </tr>
          </thead>
        )}
        <tbody>
          {rows.map((row, place) => (
            <tr key={place}>
              {row.map((cell, column) => (
                <td key={column}>{formatCell(cell)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

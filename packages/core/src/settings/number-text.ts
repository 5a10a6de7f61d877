const NUMBER = /^[+-]?(\d+([.,]\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const MAYBE_THOUSANDS = /^[+-]?[1-9]\d{0,2},\d{3}$/;

export type NumberReading = { readonly value: number } | { readonly fault: string };

/** Reads a number as people type it. Undefined when the text is no number at all. */
export function readNumber(text: string): NumberReading | undefined {
  const typed = text.trim().replace('\u2212', '-');
  if (!NUMBER.test(typed)) return undefined;
  if (MAYBE_THOUSANDS.test(typed)) {
    return {
      fault: `"${typed}" can be read in two ways: write ${typed.replace(',', '.')} or ${typed.replace(',', '')}`,
    };
  }
  return { value: Number(typed.replace(',', '.')) };
}

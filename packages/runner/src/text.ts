/** Not `toLocaleString`, whose first call costs a short run a tenth of its time. */
export function groupedDigits(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, noun: string): string {
  return `${groupedDigits(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Control characters from a file or its name are shown, never obeyed. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (character) => {
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
}

/** At most four significant digits, and no trailing zeros. */
export function rounded(value: number): string {
  if (Number.isNaN(value)) return '-';
  return String(Math.abs(value) >= 1000 ? Math.round(value) : Number(value.toPrecision(4)));
}

/** The text as one word of a shell command. */
export function shellWord(text: string): string {
  return /^[\p{L}\d_./=:,+@-]+$/u.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

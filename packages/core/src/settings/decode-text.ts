export type Decoded = { readonly text: string } | { readonly fault: string; readonly line?: number };

/** Text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, any line ends. */
export function decodeText(bytes: Uint8Array): Decoded {
  const encoding = detectEncoding(bytes);
  const text = new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, '\n');
  if (text.includes('\0')) return { fault: 'is not UTF-8 or UTF-16 text. Save it as UTF-8.' };
  // A legacy code page does no harm in a comment; anywhere else we would have to guess which it is.
  const line = text.split('\n').findIndex((each) => /\uFFFD/.test(each.replace(/^([^"']*?)(^|\s)#.*/, '$1')));
  if (line >= 0)
    return { fault: 'has a character that is not UTF-8. Save the file as UTF-8.', line: line + 1 };
  return { text };
}

function detectEncoding([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}

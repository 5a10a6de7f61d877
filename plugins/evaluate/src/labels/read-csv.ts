import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { InputError } from '@echosift/core';
import { CsvError, parse } from 'csv-parse';

export interface CsvLine {
  /** Counted from 1. */
  readonly number: number;
  readonly cells: readonly string[];
  /** Whether a comma in a number is its decimal mark, as it is where cells are separated by something else. */
  readonly hasDecimalCommas: boolean;
}

/**
 * The lines of a table as spreadsheets save it: UTF-8 or UTF-16, separated by commas, semicolons or tabs,
 * with any quotes and spaces. It starts at the first line that matches `header`, or else at the first line.
 */
export async function* readCsv(path: string, header: RegExp): AsyncGenerator<CsvLine> {
  const chunks = decodeFile(path);
  const firstLines = ((await chunks.next()).value ?? '').split(/\r\n?|\n/);
  await chunks.return(undefined);
  const headerIndex = Math.max(
    0,
    firstLines.findIndex((line) => header.test(line)),
  );
  const delimiter = [';', '\t', ','].find((mark) => firstLines[headerIndex].trim().includes(mark)) ?? ',';
  const parser = parse({
    delimiter,
    from_line: headerIndex + 1,
    record_delimiter: ['\r\n', '\n', '\r'],
    trim: true,
    relax_column_count: true,
    skip_records_with_empty_values: true,
    skip_empty_lines: true,
    info: true,
  });
  try {
    // An error of the file reaches the loop through the parser.
    for await (const { record, info } of pipeline(decodeFile(path), parser, () => {}))
      yield {
        number: info.lines,
        cells: record.map((cell: string) => cell.trim()),
        hasDecimalCommas: delimiter !== ',',
      };
  } catch (error) {
    throw error instanceof CsvError ? new InputError(path, `is not a valid table: ${error.message}`) : error;
  }
}

async function* decodeFile(path: string): AsyncGenerator<string, undefined> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for await (const bytes of createReadStream(path)) {
    decoder ??= new TextDecoder(detectEncoding(bytes));
    yield decoder.decode(bytes, { stream: true }).replaceAll('\u00a0', ' ');
  }
}

/** A table starts with a byte-order mark or an ASCII letter, which UTF-16 pads with a zero byte. */
function detectEncoding([first, second]: Uint8Array): string {
  if (first === 0xfe || first === 0) return 'utf-16be';
  return first === 0xff || second === 0 ? 'utf-16le' : 'utf-8';
}

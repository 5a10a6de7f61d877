import type { FitEvent } from '../../src/protocol/answers.ts';
import { decodeFrame } from '../../src/protocol/frame.ts';
import type { FitRequest } from '../../src/protocol/requests.ts';

async function post(path: string, request: object, signal?: AbortSignal): Promise<Response> {
  const response = await fetch(path + location.search, {
    method: 'POST',
    body: JSON.stringify(request),
    signal,
  }).catch(() => {
    throw new Error('The workbench has stopped. Start it again: your unsaved work is kept in this browser.');
  });
  if (!response.ok) throw new Error(await response.text());
  return response;
}

export async function ask<Answer>(
  path: string,
  request: object,
  kept?: Map<string, unknown>,
): Promise<Answer> {
  return decodeFrame(await (await post(path, request)).arrayBuffer(), kept);
}

export async function* followFit(request: FitRequest, signal: AbortSignal): AsyncGenerator<FitEvent> {
  const reader = (await post('/fit', request, signal)).body?.pipeThrough(new TextDecoderStream()).getReader();
  let unread = '';
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    const lines = (unread + chunk.value).split('\n');
    unread = lines.pop() ?? '';
    for (const line of lines) yield JSON.parse(line);
  }
}

export const describeError = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

import { readFileSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { join } from 'node:path';
import { PACKAGE_FOLDER } from '@echosift/echosift/host/installation';
import * as z from 'zod';
import type { Bench } from '../engine/bench.ts';
import { fitDraft } from '../engine/fit.ts';
import { describeError } from '../engine/run-log.ts';
import { describeSession } from '../engine/session.ts';
import { buildView } from '../engine/view.ts';
import { saveWork } from '../files/save-work.ts';
import type { FitEvent } from '../protocol/answers.ts';
import { encodeFrame } from '../protocol/frame.ts';
import { FIT_REQUEST, SAVE_REQUEST, VIEW_REQUEST } from '../protocol/requests.ts';
import { Refusal, readJsonBody } from './guards.ts';

type Route = (request: IncomingMessage, response: ServerResponse) => unknown;

const ICON =
  "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'%3E%3Ccircle cx='8' cy='8' r='8' fill='%2356b4e9'/%3E%3Cpath d='M8 8V0a8 8 0 0 1 8 8z' fill='%23d55e00'/%3E%3C/svg%3E";

const formatPage = (token: string): string => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>echosift workbench</title>
<link rel="icon" href="${ICON}">
<link rel="stylesheet" href="/page.css?token=${token}">
<script type="module" src="/page.js?token=${token}"></script>
<body></body>
</html>
`;

async function readRequest<Schema extends z.ZodType>(
  schema: Schema,
  request: IncomingMessage,
): Promise<z.output<Schema>> {
  const parsed = schema.safeParse(await readJsonBody(request));
  if (!parsed.success) throw new Refusal(400, z.prettifyError(parsed.error));
  return parsed.data;
}

function serveFile(type: string, content: string | Uint8Array): Route {
  return (_request, response) => response.setHeader('Content-Type', `${type}; charset=utf-8`).end(content);
}

/** By method and path. */
export function createRoutes(bench: Bench, token: string): ReadonlyMap<string, Route> {
  const readAsset = (name: string): Uint8Array =>
    readFileSync(join(PACKAGE_FOLDER, 'dist', 'workbench', name));
  // Requests take turns, so that none closes a scan or trims the cache under another.
  let turn: Promise<unknown> = Promise.resolve();
  const answer =
    <Schema extends z.ZodType>(schema: Schema, work: (request: z.output<Schema>) => unknown): Route =>
    async (request, response) => {
      const asked = await readRequest(schema, request);
      const working = turn.then(async () => encodeFrame(await work(asked)));
      turn = working.catch(() => {});
      response.setHeader('Content-Type', 'application/octet-stream').end(await working);
    };
  const fit: Route = async (request, response) => {
    const asked = await readRequest(FIT_REQUEST, request);
    const stop = new AbortController();
    response.setHeader('Content-Type', 'application/x-ndjson').on('close', () => stop.abort());
    const send = (event: FitEvent): unknown => response.write(`${JSON.stringify(event)}\n`);
    send(await fitDraft(bench, asked, stop.signal, send).catch((error) => ({ error: describeError(error) })));
    response.end();
  };
  return new Map([
    ['GET /', serveFile('text/html', formatPage(token))],
    ['GET /page.js', serveFile('text/javascript', readAsset('page.js'))],
    ['GET /page.css', serveFile('text/css', readAsset('page.css'))],
    ['POST /session', answer(z.object({}), () => describeSession(bench))],
    ['POST /view', answer(VIEW_REQUEST, (request) => buildView(bench, request))],
    ['POST /save', answer(SAVE_REQUEST, (request) => saveWork(bench, request))],
    ['POST /fit', fit],
  ]);
}

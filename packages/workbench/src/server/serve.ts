import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { UsageError } from '@echosift/runner/usage-error';
import { type BenchOptions, openBench } from '../engine/bench.ts';
import { describeError } from '../engine/run-log.ts';
import { admitRequest, Refusal, SAFE_HEADERS } from './guards.ts';
import { createRoutes } from './routes.ts';

/** The browser keeps unsaved work by port, so a fixed one lets that work outlive the server. */
const DEFAULT_PORT = 8137;
const PORTS_TRIED = 20;
const LOOPBACK = '127.0.0.1';
const TOKEN_BYTES = 24;

export interface WorkbenchOptions extends BenchOptions {
  /** 0 is any free port. By default it is the first that is free from 8137. */
  readonly port?: number;
}

export interface Workbench {
  /** With its token. */
  readonly address: string;
  close(): Promise<void>;
}

/** Checks the pipeline, finds the scans, and serves the page until it is closed. */
export async function serveWorkbench(options: WorkbenchOptions): Promise<Workbench> {
  const bench = await openBench(options);
  const token = randomBytes(TOKEN_BYTES).toString('hex');
  const routes = createRoutes(bench, token);
  const server = createServer(async (request, response) => {
    for (const [name, value] of Object.entries(SAFE_HEADERS)) response.setHeader(name, value);
    try {
      const route = routes.get(
        `${request.method} ${admitRequest(request, request.socket.localPort ?? 0, token)}`,
      );
      if (!route) throw new Refusal(404, 'There is no such page.');
      await route(request, response);
    } catch (error) {
      response.statusCode = error instanceof Refusal ? error.status : 422;
      if (!response.headersSent) response.setHeader('Content-Type', 'text/plain; charset=utf-8');
      response.end(describeError(error));
    }
  });
  await listen(server, options.port);
  return {
    address: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/?token=${token}`,
    async close(): Promise<void> {
      server.close().closeAllConnections();
      await once(server, 'close');
      bench.scans.close();
    },
  };
}

async function listen(server: Server, wanted: number | undefined): Promise<void> {
  const usual = Array.from({ length: PORTS_TRIED }, (_, count) => DEFAULT_PORT + count);
  for (const port of wanted === undefined ? [...usual, 0] : [wanted]) {
    try {
      await once(server.listen(port, LOOPBACK), 'listening');
      return;
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (wanted === undefined && port !== 0) continue;
      const reason = code === 'EADDRINUSE' ? 'another program is using it' : message;
      throw new UsageError(`cannot listen on port ${port}: ${reason}. Leave out --port to get a free one.`);
    }
  }
}

import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Log } from '../log.ts';
import { ScanMetrics, type ScanReport } from './metrics.ts';

export interface ListenAddress {
  readonly host: string;
  /** 0 lets the system choose one. */
  readonly port: number;
}

export interface Monitor {
  record(report: ScanReport, latencyMs: number): void;
  /** Says why the service cannot work, or with undefined that it can. */
  setFault(fault: string | undefined): void;
  close(): void;
}

const PLAIN_TEXT = 'text/plain; charset=utf-8';

/** Serves `/metrics` and `/health`. The service counts as unhealthy until `setFault` says otherwise. */
export async function openMonitor({ host, port }: ListenAddress, log: Log): Promise<Monitor> {
  const metrics = new ScanMetrics();
  let fault: string | undefined = 'starting';

  async function answer(path: string, response: ServerResponse): Promise<void> {
    const send = (status: number, text: string, type = PLAIN_TEXT): void =>
      void response.writeHead(status, { 'content-type': type }).end(text);
    if (path === '/metrics') send(200, await metrics.registry.metrics(), metrics.registry.contentType);
    else if (path === '/health' || path === '/healthz') send(fault ? 503 : 200, `${fault ?? 'ok'}\n`);
    else send(404, 'ask for /metrics or /health\n');
  }

  const server = createServer(({ url = '' }, response) => {
    answer(url.split('?')[0], response).catch(() => response.destroy());
  });
  await once(server.listen(port, host), 'listening').catch(({ code }: NodeJS.ErrnoException) => {
    const reason = code === 'EADDRINUSE' ? 'the port is in use' : code;
    throw new Error(`cannot serve metrics on ${host}:${port}: ${reason}`);
  });
  server.on('error', ({ message }) => log.warn(`the metrics server: ${message}`)).unref();
  const origin = `http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
  log.info(`serving ${origin}/metrics and /health`);
  return {
    record: (report, latencyMs) => metrics.record(report, latencyMs),
    setFault(text): void {
      fault = text;
    },
    close: () => server.close().closeAllConnections(),
  };
}

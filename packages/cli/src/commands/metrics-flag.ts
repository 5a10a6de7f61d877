import type { Log } from '@echosift/runner/log';
import type { ListenAddress, Monitor } from '@echosift/runner/monitor/monitor';
import { InvalidArgumentError, Option } from 'commander';

export interface MetricsFlags {
  readonly metrics?: ListenAddress;
}

const LOOPBACK = '127.0.0.1';
const MAX_PORT = 65_535;

function parseListenAddress(text: string): ListenAddress {
  const [, ipv6, name, port] = /^(?:\[(.+)\]:|([\w.-]*):)?(\d+)$/.exec(text.trim()) ?? [];
  if (Number(port) <= MAX_PORT) return { host: ipv6 || name || LOOPBACK, port: Number(port) };
  throw new InvalidArgumentError(
    'Give a port, such as 9464, or an address and a port, such as 0.0.0.0:9464.',
  );
}

export const metricsFlag = (): Option =>
  new Option(
    '--metrics <[host:]port>',
    `serve /metrics and /health; the host is ${LOOPBACK} by default`,
  ).argParser(parseListenAddress);

/** Lends the monitor that the flag asks for, if it asks for one. */
export async function withMonitor<Result>(
  { metrics }: MetricsFlags,
  log: Log,
  work: (monitor?: Monitor) => Promise<Result>,
): Promise<Result> {
  if (!metrics) return work();
  const monitor = await (await import('@echosift/runner/monitor/monitor')).openMonitor(metrics, log);
  return work(monitor).finally(() => monitor.close());
}

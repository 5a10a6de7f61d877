import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { ScanOutcome } from '../batch/outcome.ts';

const LATENCY_BUCKETS_S = [0.5, 1, 2, 5, 10, 20, 30, 60, 120, 300, 600, 1800, 3600];
/** Names come from files, so their number and length are bounded. */
const MAX_RADARS = 2000;
const MAX_NAME_LENGTH = 64;

export type ScanReport = Pick<ScanOutcome, 'status' | 'damage' | 'radar' | 'startTimeMs'>;

/** The counts of a `watch` or a `worker` since it started, in Prometheus's terms. */
export class ScanMetrics {
  readonly registry = new Registry();
  readonly #lastScanMsByRadar = new Map<string, number>();
  readonly #counters = {
    done: this.#createCounter('done', 'Scans that were processed and written.'),
    skipped: this.#createCounter('skipped', 'Scans whose outputs were there already.'),
    failed: this.#createCounter('failed', 'Scans that failed, and will not be tried again by themselves.'),
    damaged: this.#createCounter('damaged', 'Scans, done or failed, whose inputs had lost data.'),
  };
  readonly #latency = new Histogram({
    name: 'echosift_scan_latency_seconds',
    help: 'From the arrival or the queueing of a scan until its outputs were written.',
    buckets: LATENCY_BUCKETS_S,
    registers: [this.registry],
  });

  constructor() {
    const lastScans = this.#lastScanMsByRadar;
    new Gauge({
      name: 'echosift_radar_last_scan_age_seconds',
      help: "The time since the start of each radar's latest scan that has outputs.",
      labelNames: ['radar'],
      registers: [this.registry],
      collect(): void {
        for (const [radar, startTimeMs] of lastScans) this.set({ radar }, (Date.now() - startTimeMs) / 1000);
      },
    });
  }

  record({ status, damage = [], radar, startTimeMs }: ScanReport, latencyMs: number): void {
    if (status === 'stopped') return;
    this.#counters[status].inc();
    if (status === 'done') this.#latency.observe(Math.max(0, latencyMs) / 1000);
    if (status !== 'skipped' && damage.length > 0) this.#counters.damaged.inc();
    if (status === 'failed' || startTimeMs === undefined) return;
    const name = (radar ?? 'unknown').slice(0, MAX_NAME_LENGTH);
    const lastMs = this.#lastScanMsByRadar.get(name);
    const isLatest = lastMs === undefined ? this.#lastScanMsByRadar.size < MAX_RADARS : startTimeMs > lastMs;
    if (isLatest) this.#lastScanMsByRadar.set(name, startTimeMs);
  }

  #createCounter(what: string, help: string): Counter {
    return new Counter({ name: `echosift_scans_${what}_total`, help, registers: [this.registry] });
  }
}

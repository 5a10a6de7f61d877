/** How long a new thread may take to load its plugins, on top of a task's own limit. */
const LOADING_MS = 60_000;
const CHECK_MS = 50;

export class TimeLimitError extends Error {
  override readonly name = 'TimeLimitError';

  constructor(limitMs: number) {
    super(`it was not done within the timeout of ${limitMs / 1000} s, and was stopped`);
  }
}

/** Calls `onExpiry` once `limitMs` have passed since the shared `readyFlag` was set. Returns how to cancel that. */
export function startTimeLimit(limitMs: number, readyFlag: Int32Array, onExpiry: () => void): () => void {
  let deadlineMs = performance.now() + LOADING_MS + limitMs;
  const timer = setInterval(() => {
    const nowMs = performance.now();
    if (Atomics.load(readyFlag, 0) !== 0) deadlineMs = Math.min(deadlineMs, nowMs + limitMs);
    if (nowMs >= deadlineMs) onExpiry();
  }, CHECK_MS);
  return () => clearInterval(timer);
}

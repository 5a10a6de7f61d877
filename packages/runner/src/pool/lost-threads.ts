/** A plugin can end its thread, by process.exit() or by using up the heap. That must cost one scan only. */
export function describeLostThread(error: unknown): string {
  const { code, message = String(error) } = error as Partial<NodeJS.ErrnoException>;
  if (code === 'ERR_WORKER_OUT_OF_MEMORY') return 'its thread ran out of memory';
  return message.replace(/^worker exited with code: (\d+)$/, 'a plugin ended its thread, with exit code $1');
}

import { SyncHook } from 'tapable';
import type { Hook, Hooks, ListenerPlugin } from './contracts/listener.ts';

/** The engine's side of the hooks: it may also call them. */
export type CallableHooks = {
  readonly [Name in keyof Hooks]: Hooks[Name] extends Hook<infer Event>
    ? Hook<Event> & { call(event: Event): void }
    : never;
};

export function createHooks(listeners: readonly Pick<ListenerPlugin, 'listen'>[]): CallableHooks {
  const hook = <Event>(): SyncHook<[Event]> => new SyncHook<[Event]>(['event']);
  const hooks: CallableHooks = {
    pipelineResolved: hook(),
    sweepRead: hook(),
    stepStart: hook(),
    stepEnd: hook(),
    sweepDone: hook(),
    fileDone: hook(),
    message: hook(),
    error: hook(),
  };
  for (const listener of listeners) listener.listen(hooks);
  return hooks;
}

/** The same pipeline with one more listener, which is told only of the runs made with this copy. */
export function withListener<Pipeline extends { readonly hooks: CallableHooks }>(
  pipeline: Pipeline,
  listen: (hooks: Hooks) => void,
): Pipeline {
  const hooks = createHooks([{ listen }]);
  for (const name of Object.keys(hooks) as (keyof Hooks)[]) {
    hooks[name].tap('pipeline', (event: unknown) => pipeline.hooks[name].call(event as never));
  }
  return { ...pipeline, hooks };
}

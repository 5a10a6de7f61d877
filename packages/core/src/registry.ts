import { Container } from 'inversify';
import { PLUGIN_KINDS, type Plugin, type PluginKind } from './contracts/plugin.ts';

const getKindToken = (kind: PluginKind): symbol => Symbol.for(`echosift.${kind}`);

/** Plugins by kind. Each pipeline has a child registry, whose plugins replace those of the same name. */
export class Registry {
  private readonly container: Container;

  /** @internal */
  constructor(plugins: readonly Plugin[], parent: Registry | Container) {
    this.container = new Container({ parent: parent instanceof Registry ? parent.container : parent });
    // Lookups take the first binding of a name, and the plugin given last is to win.
    for (const plugin of plugins.toReversed())
      this.container.bind(getKindToken(plugin.kind)).toConstantValue(plugin);
  }

  /** Users' plugins come before the built-in ones. */
  all<Found extends Plugin>(...kinds: readonly Found['kind'][]): Found[] {
    const byName = new Map<string, Found>();
    for (const kind of kinds) {
      for (const plugin of this.container.getAll<Found>(getKindToken(kind), { chained: true })) {
        if (!byName.has(`${kind} ${plugin.name}`)) byName.set(`${kind} ${plugin.name}`, plugin);
      }
    }
    return [...byName.values()];
  }

  find<Found extends Plugin>(name: string, ...kinds: readonly Found['kind'][]): Found | undefined {
    const candidates = this.all<Found>(...kinds).filter((plugin) => plugin.name === name);
    const isOwn = (plugin: Plugin): boolean =>
      this.container.getAll<Plugin>(getKindToken(plugin.kind), { chained: false }).includes(plugin);
    return candidates.length > 1 ? (candidates.find(isOwn) ?? candidates[0]) : candidates[0];
  }
}

export function isPlugin(value: unknown): value is Plugin {
  const { kind, name } = (value ?? {}) as Partial<Plugin>;
  return typeof name === 'string' && PLUGIN_KINDS.some((known) => known === kind);
}

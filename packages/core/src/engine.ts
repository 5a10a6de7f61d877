// What a host of the engine may import: the command line, the library and the test kit.
export { type OpenSource, openSource } from '@echosift/bytes';
export { Faults } from './settings/faults.ts';
export { parseYaml } from './settings/yaml.ts';

import { Option } from 'commander';

/** It has no parser of its own: commander would quote a refused URL, with its password. */
export const redisFlag = (description = 'the Redis that holds the queue'): Option =>
  new Option('--redis <url>', `${description}: redis://[user:password@]host[:port][/db]`);

/** For the commands that cannot work without it. There is no default. */
export const neededRedisFlag = (): Option => redisFlag().env('ECHOSIFT_REDIS').makeOptionMandatory();

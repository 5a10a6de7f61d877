import { InputError } from '@echosift/model';
import { liesBelow } from './address.ts';

/** The address is sound, but this thread may not fetch from it. */
export class ForbiddenAddressError extends InputError {}

let allowedPrefixes: readonly string[] | undefined;

/** From now on, this thread sends requests only to addresses below these, also when it is redirected. */
export function restrictAddresses(prefixes: readonly string[]): void {
  allowedPrefixes = prefixes;
}

/** `target` is where a redirect of `address` leads. */
export function checkAllowed(address: string, target: string = address): void {
  if (!allowedPrefixes || allowedPrefixes.some((prefix) => liesBelow(target, prefix))) return;
  const subject = target === address ? 'is' : `is redirected to ${target}, which is`;
  throw new ForbiddenAddressError(address, `${subject} outside the worker's --fetch addresses`);
}

// What it takes to find inputs at addresses and on stdin. It is loaded on first use.
export { lookUpFile, type StreamedFile, shareFiles, withKnownFiles } from './inputs/catalogue.ts';
export { readStdin } from './inputs/stdin.ts';
export { hasQuery, redactAddress, registerAddress } from './remote/address.ts';
export { ForbiddenAddressError, restrictAddresses } from './remote/allowed.ts';
export { openDownload, removeDownload } from './remote/download.ts';
export { listAddress } from './remote/list-address.ts';
export { probeAddress } from './remote/probe.ts';

import { spawn } from 'node:child_process';

const OPENERS: Partial<Record<NodeJS.Platform, readonly string[]>> = {
  darwin: ['open'],
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
};

/** Opens an address in the program that `BROWSER` names, or else in the desktop's own. */
export function openBrowser(address: string, onFailure: () => void): void {
  const { BROWSER } = process.env;
  const [program, ...words] = BROWSER ? [BROWSER] : (OPENERS[process.platform] ?? ['xdg-open']);
  spawn(program, [...words, address], { stdio: 'ignore', detached: true })
    .on('error', onFailure)
    .on('exit', (code) => code && onFailure())
    .unref();
}

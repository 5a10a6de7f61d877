// The ways into the one bundle, which ../launch loads. Each runs only the code that it needs.
export const command = (): Promise<unknown> => import('./main.ts');
export const library = (): Promise<unknown> => import('./library.ts');
export const testkit = (): Promise<unknown> => import('@echosift/testkit');
export const poolThread = (): Promise<unknown> => import('./pool/thread.ts');
export const queueThread = (): Promise<unknown> => import('./queue/job-thread.ts');
export const rayThread = (): Promise<unknown> => import('./pool/ray-thread.ts');

// The ways into the one bundle, which ../launch loads. Each runs only the code that it needs.
export const command = (): Promise<unknown> => import('./main.ts');
export const library = (): Promise<unknown> => import('@echosift/echosift');
export const testkit = (): Promise<unknown> => import('@echosift/testkit');
export const threads = (): Promise<unknown> => import('./threads.ts');

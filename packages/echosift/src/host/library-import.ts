// The library is built on the host, and the host hands the library to users' plugins as `echosift`. So that
// the two do not import each other, each entry point supplies the library by importing ../supply-library.ts.

type Library = Readonly<Record<string, unknown>>;

let importer: (() => Promise<Library>) | undefined;

export function setLibraryImporter(given: () => Promise<Library>): void {
  importer = given;
}

export function importLibrary(): Promise<Library> {
  if (!importer) throw new Error('plugins cannot be loaded before supply-library.ts has been imported');
  return importer();
}

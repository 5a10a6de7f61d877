// Every entry point imports this, so that users' plugins can import `echosift`.
import { setLibraryImporter } from './host/library-import.ts';

setLibraryImporter(() => import('./library.ts'));

import { bundle } from './bundle.mjs';
import { compileKernels } from './compile-kernels.mjs';

await compileKernels();
await bundle();

import { bundle } from './bundle.mjs';
import { compileKernels } from './compile-kernels.mjs';
import { emitTypes } from './emit-types.mjs';
import { writeSchemas } from './write-schemas.mjs';

await compileKernels();
await bundle();
emitTypes();
writeSchemas();

import fc from 'fast-check';

fc.configureGlobal({ seed: 2010, numRuns: 60 });

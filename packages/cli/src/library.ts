export * from '@echosift/core';

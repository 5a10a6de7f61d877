export { type Row, table } from '@echosift/runner/table';

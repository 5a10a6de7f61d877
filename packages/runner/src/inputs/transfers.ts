export { stopTransfers } from '@echosift/bytes';

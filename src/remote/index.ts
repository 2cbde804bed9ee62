export {
  connect,
  type Connection,
  type ConnectOptions,
  type OpenOptions,
} from './client/connect.js';
export type { Mirror } from './client/mirror.js';

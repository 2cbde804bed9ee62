export { createHost, type Host } from './create-host.js';
export type { Factory, HostOptions, Store } from './options.js';
export type { AttachOptions } from './transport/attach.js';
export type { Bus } from './shared/bus.js';
export { redisBus } from './shared/redis-bus.js';

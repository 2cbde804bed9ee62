import type { Create } from 'advanced-element/view-model';
import { Api } from './api.ts';
import { Session } from './session.ts';

const session = new Session();

export const services = { session, api: new Api(session) };
export type Services = typeof services;

/** Makes a view model with its services. */
export const create: Create = (Class) => new Class(services);

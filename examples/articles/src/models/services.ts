import { Api } from './api.ts';
import { Session } from './session.ts';

const session = new Session();

export const services = { session, api: new Api(session) };
export type Services = typeof services;

/** Makes a view model with its services. */
export const create = <T>(Class: new (services: Services) => T): T => new Class(services);

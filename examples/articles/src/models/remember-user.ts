import { whenAnyValue } from 'advanced-element/view-model';
import type { Session } from './session.ts';

/** Keeps the user signed in from one visit to the next. */
export function rememberUser(session: Session): void {
  session.user = localStorage.getItem('user') || null;
  whenAnyValue(session, 'user', (user) => localStorage.setItem('user', user ?? ''));
}

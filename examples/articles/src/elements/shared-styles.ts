import { css } from 'lit';

export const sharedStyles = css`
  :host { display: block; }
  a { color: var(--wa-color-text-link); }
  form { display: grid; gap: 1rem; }
  .row { display: flex; flex-wrap: wrap; gap: 1rem; align-items: center; }
  .quiet { color: var(--wa-color-text-quiet); }
  .error { color: var(--wa-color-danger-on-quiet); }
`;

// The entry of `advanced-element.min.js`, which is all that a page with no build step needs.
export * from './index.js';
export { css, html, nothing, render, svg } from 'lit';

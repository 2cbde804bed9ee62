import { css } from 'lit';

/** Colours follow the page's `color-scheme`, so the elements need no style sheet beside them. */
const common = css`
  :host {
    --line: light-dark(#e2e5ea, #2c323c);
    --muted: light-dark(#5b6472, #9aa4b2);
    display: block;
    position: relative;
  }
  /* What the meter has counted. Screen readers are given the totals instead. */
  :host([data-meter])::after {
    content: attr(data-meter) / '';
    position: absolute;
    top: var(--meter-top, 0);
    right: var(--meter-right, 0);
    color: var(--muted);
    font: 10px/14px ui-monospace, monospace;
    pointer-events: none;
  }
  h3, h4, h5, p {
    margin: 0;
  }
`;

export const airportStyles = [
  common,
  css`
    :host { --meter-top: 7px; }
    h3 { margin: 0 90px 12px 0; font-size: 19px; overflow-wrap: anywhere; }
    .code { margin-right: 6px; padding: 2px 7px; border-radius: 5px; background: #f5c518; color: #16191f; font-size: 14px; vertical-align: 2px; }
  `,
];

export const terminalStyles = [
  common,
  css`
    :host {
      --meter-top: 16px;
      --meter-right: 14px;
      container-type: inline-size;
      margin-bottom: 12px;
      padding: 12px 14px 6px;
      border: 1px solid var(--line);
      border-radius: 10px;
      background: light-dark(#fff, #191d24);
    }
    header { display: flex; flex-wrap: wrap; gap: 0 10px; align-items: baseline; margin-right: 84px; }
    p { color: var(--muted); font-size: 13px; }
    .total { color: CanvasText; font-weight: 600; }
  `,
];

export const listStyles = [
  common,
  css`
    :host { --meter-top: 0; --meter-right: 0; margin-top: 10px; }
    h5 { margin-bottom: 4px; color: var(--muted); font-size: 11px; letter-spacing: 0.06em; text-transform: uppercase; }
  `,
];

export const rowStyles = [
  common,
  css`
    :host { --meter-top: 9px; border-top: 1px solid var(--line); font-size: 13px; font-variant-numeric: tabular-nums; }
    .row {
      display: grid;
      grid-template: 'time place gate status count edit' / 88px minmax(0, 1fr) 30px 88px 58px 38px;
      gap: 0 8px;
      align-items: center;
      padding: 3px 80px 3px 0;
    }
    .time { grid-area: time; color: var(--muted); white-space: nowrap; }
    .place { grid-area: place; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
    .gate { grid-area: gate; }
    .status { grid-area: status; color: light-dark(#1a7f4b, #5fd39a); white-space: nowrap; }
    .status[data-tone='late'] { color: light-dark(#a35200, #ffb057); }
    .status[data-tone='cancelled'] { color: light-dark(#c4262e, #ff8087); }
    .status:is([data-tone='boarding'], [data-tone='landing']) { color: light-dark(#1b5fd1, #7fb2ff); font-weight: 600; }
    .status:is([data-tone='departed'], [data-tone='landed']) { color: var(--muted); }
    input, button { box-sizing: border-box; height: 25px; padding: 0 4px; border: 1px solid var(--line); border-radius: 5px; background: none; color: inherit; font: inherit; }
    input { grid-area: count; width: 100%; }
    input:invalid { border-color: light-dark(#c4262e, #ff8087); }
    button { display: var(--edit-button, block); grid-area: edit; cursor: pointer; }
    @container (max-width: 520px) {
      .row { grid-template: 'place place count edit' 'time status gate gate' / 92px minmax(0, 1fr) 58px 38px; padding-right: 0; }
      :host([data-meter])::after { top: 30px; }
    }
  `,
];

import { css } from 'lit';

export const controlStyles = css`
  label { display: grid; gap: 4px; color: light-dark(#5b6472, #9aa4b2); font-size: 12px; }
  label.check { display: flex; align-items: center; min-height: 34px; color: inherit; font-size: 14px; }
  input:not([type='checkbox']), select, button {
    box-sizing: border-box;
    min-width: 0;
    height: 34px;
    padding: 0 10px;
    border: 1px solid light-dark(#c9ced6, #3c4450);
    border-radius: 7px;
    background: light-dark(#fff, #191d24);
    color: CanvasText;
    font: inherit;
    font-size: 14px;
  }
  button { cursor: pointer; }
  button.primary { border-color: transparent; background: #f5c518; color: #16191f; font-weight: 600; }
  button:disabled { cursor: default; opacity: 0.5; }
  input[aria-invalid] { border-color: light-dark(#c4262e, #ff8087); }
`;

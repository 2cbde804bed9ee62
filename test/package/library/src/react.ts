import type { DetailedHTMLProps, HTMLAttributes } from 'react';
import type { GateSign } from './gate-sign.js';

type GateSignProps = DetailedHTMLProps<HTMLAttributes<GateSign>, GateSign> &
  Partial<Pick<GateSign, 'viewModel' | 'note'>> & {
    'onnote-changed'?: (event: CustomEvent<{ value: string }>) => void;
  };

declare module 'react' {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- React declares its JSX types in one
  namespace JSX {
    interface IntrinsicElements {
      'gate-sign': GateSignProps;
    }
  }
}

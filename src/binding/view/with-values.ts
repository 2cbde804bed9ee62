import type { TemplateResult } from 'lit';

/** Content as Lit is to have it, given the values that a view has read for it, if any. */
export const withValues = (content: unknown, values: unknown[] | undefined): unknown =>
  !values || values === (content as TemplateResult).values
    ? content
    : { ...(content as TemplateResult), values };
